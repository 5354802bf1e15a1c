/** Files, memory and the version. */
@NullMarked
package org.genresub.core.internal.io;

import org.jspecify.annotations.NullMarked;
