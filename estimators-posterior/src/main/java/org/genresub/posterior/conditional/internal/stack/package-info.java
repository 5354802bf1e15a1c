/** The members of the law stacked, and how they are mixed and calibrated. */
@NullMarked
package org.genresub.posterior.conditional.internal.stack;

import org.jspecify.annotations.NullMarked;
