/** Numerics that several modules share. */
@NullMarked
package org.genresub.core.internal.math;

import org.jspecify.annotations.NullMarked;
