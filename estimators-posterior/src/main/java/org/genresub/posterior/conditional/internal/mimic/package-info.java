/** The parts of the kernel mimic. */
@NullMarked
package org.genresub.posterior.conditional.internal.mimic;

import org.jspecify.annotations.NullMarked;
