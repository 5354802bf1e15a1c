/** What every format shares: a file's bytes, its rows and cells, the reader's settings and the limits. */
@NullMarked
package org.genresub.data.internal.source;

import org.jspecify.annotations.NullMarked;
