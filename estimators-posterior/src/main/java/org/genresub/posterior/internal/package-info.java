/** Registers the predictive laws and the posterior estimators. Not for users. */
@NullMarked
package org.genresub.posterior.internal;

import org.jspecify.annotations.NullMarked;
