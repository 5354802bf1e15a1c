/** Exact Euclidean neighbour search, which kernels, learners and laws share. Not for users. */
@NullMarked
package org.genresub.core.internal.neighbours;

import org.jspecify.annotations.NullMarked;
