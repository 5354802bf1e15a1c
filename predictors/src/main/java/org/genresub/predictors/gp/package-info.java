/** Gaussian process regression as a model. */
@NullMarked
package org.genresub.predictors.gp;

import org.jspecify.annotations.NullMarked;
