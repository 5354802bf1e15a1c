/** The built-in splitters, which keep groups together, stratify classes and follow time. */
@NullMarked
package org.genresub.resampling.internal.split;

import org.jspecify.annotations.NullMarked;
