/** Learners, and adapters for models fitted elsewhere. */
@NullMarked
package org.genresub.predictors;

import org.jspecify.annotations.NullMarked;
