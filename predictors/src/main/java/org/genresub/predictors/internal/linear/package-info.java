/** Learners that are linear in their coefficients. */
@NullMarked
package org.genresub.predictors.internal.linear;

import org.jspecify.annotations.NullMarked;
