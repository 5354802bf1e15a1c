/** Text files: their encoding, delimiter and quotes. */
@NullMarked
package org.genresub.data.internal.text;

import org.jspecify.annotations.NullMarked;
