/** Artificial rows. */
@NullMarked
package org.genresub.core.internal.draw;

import org.jspecify.annotations.NullMarked;
