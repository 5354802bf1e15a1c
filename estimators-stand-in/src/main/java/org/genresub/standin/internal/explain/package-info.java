/** What a model would have said of a row that it had not seen, from what the stand-ins say of it. */
@NullMarked
package org.genresub.standin.internal.explain;

import org.jspecify.annotations.NullMarked;
