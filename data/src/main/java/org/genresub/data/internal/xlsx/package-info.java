/** Workbooks: the archive, the choice of sheet and the cells. */
@NullMarked
package org.genresub.data.internal.xlsx;

import org.jspecify.annotations.NullMarked;
