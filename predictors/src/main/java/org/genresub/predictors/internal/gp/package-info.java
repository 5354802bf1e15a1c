/** The fit of a Gaussian process. */
@NullMarked
package org.genresub.predictors.internal.gp;

import org.jspecify.annotations.NullMarked;
