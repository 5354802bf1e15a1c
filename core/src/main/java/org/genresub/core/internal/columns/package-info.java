/** Choosing among a sample's columns, and deriving further ones. */
@NullMarked
package org.genresub.core.internal.columns;

import org.jspecify.annotations.NullMarked;
