/** Registers the Gaussian process model. */
@NullMarked
package org.genresub.predictors.gp.internal;

import org.jspecify.annotations.NullMarked;
