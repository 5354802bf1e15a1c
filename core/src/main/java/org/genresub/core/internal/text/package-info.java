/** Pieces of messages and of output. */
@NullMarked
package org.genresub.core.internal.text;

import org.jspecify.annotations.NullMarked;
