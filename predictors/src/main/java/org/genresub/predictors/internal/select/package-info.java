/** The learner that chooses among others by an estimate of their errors. */
@NullMarked
package org.genresub.predictors.internal.select;

import org.jspecify.annotations.NullMarked;
