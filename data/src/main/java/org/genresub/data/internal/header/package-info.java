/** Finds the column names and the rows of data among titles, units, comments and notes. */
@NullMarked
package org.genresub.data.internal.header;

import org.jspecify.annotations.NullMarked;
