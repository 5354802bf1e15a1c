/** Kernel estimators: chi, moments, mpe and fixed. */
@NullMarked
package org.genresub.kernels;

import org.jspecify.annotations.NullMarked;
