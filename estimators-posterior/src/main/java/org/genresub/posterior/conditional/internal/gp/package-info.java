/** The Gaussian processes behind the law gp. */
@NullMarked
package org.genresub.posterior.conditional.internal.gp;

import org.jspecify.annotations.NullMarked;
