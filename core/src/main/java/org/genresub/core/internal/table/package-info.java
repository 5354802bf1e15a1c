/** From the columns of x back to the features and cells of the user's table. */
@NullMarked
package org.genresub.core.internal.table;

import org.jspecify.annotations.NullMarked;
