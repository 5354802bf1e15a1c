/** Kernels from the curvature of the loss. */
@NullMarked
package org.genresub.kernels.internal.curvature;

import org.jspecify.annotations.NullMarked;
