/** Helpers that the built-in parts use and a plugin may use too. */
@NullMarked
package org.genresub.core.support;

import org.jspecify.annotations.NullMarked;
