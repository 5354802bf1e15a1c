/** Kernels of one shape, whose width is chosen from the distances between rows. */
@NullMarked
package org.genresub.kernels.internal.scaled;

import org.jspecify.annotations.NullMarked;
