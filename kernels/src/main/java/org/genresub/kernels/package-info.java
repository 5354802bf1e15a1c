/** Ways to choose the kernels that smooth each sample point. Start at {@link org.genresub.kernels.KernelEstimators}. */
@NullMarked
package org.genresub.kernels;

import org.jspecify.annotations.NullMarked;
