/** Registers the conditional estimator and its parts. */
@NullMarked
package org.genresub.posterior.conditional.internal;

import org.jspecify.annotations.NullMarked;
