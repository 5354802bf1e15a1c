/** The columns and coordinates in which kernels are fitted. */
@NullMarked
package org.genresub.kernels.internal.space;

import org.jspecify.annotations.NullMarked;
