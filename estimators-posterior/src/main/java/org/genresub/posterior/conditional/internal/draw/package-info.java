/** The draws of the kernel lifelike. */
@NullMarked
package org.genresub.posterior.conditional.internal.draw;

import org.jspecify.annotations.NullMarked;
