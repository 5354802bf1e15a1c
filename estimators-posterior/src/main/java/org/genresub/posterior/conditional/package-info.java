/** The conditional estimator, which moves x and redraws y where x lands, and the kernels and law that it uses. */
@NullMarked
package org.genresub.posterior.conditional;

import org.jspecify.annotations.NullMarked;
