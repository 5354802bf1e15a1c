/** Registers the kernel estimators. Not for users. */
@NullMarked
package org.genresub.kernels.internal;

import org.jspecify.annotations.NullMarked;
