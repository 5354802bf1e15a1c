/** The interval of the conditional estimate, and its warnings. */
@NullMarked
package org.genresub.posterior.conditional.internal.interval;

import org.jspecify.annotations.NullMarked;
