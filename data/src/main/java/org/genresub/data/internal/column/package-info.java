/** Gives each column its role and type, loads it and checks it. */
@NullMarked
package org.genresub.data.internal.column;

import org.jspecify.annotations.NullMarked;
