/** Reads text tables and workbooks into data sets. */
@NullMarked
package org.genresub.data;

import org.jspecify.annotations.NullMarked;
