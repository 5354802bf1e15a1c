/** The maximum pseudo-likelihood kernels. */
@NullMarked
package org.genresub.kernels.internal.mpe;

import org.jspecify.annotations.NullMarked;
