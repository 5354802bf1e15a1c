/** Refusals of parts and splits that would give a wrong number. */
@NullMarked
package org.genresub.core.internal.check;

import org.jspecify.annotations.NullMarked;
