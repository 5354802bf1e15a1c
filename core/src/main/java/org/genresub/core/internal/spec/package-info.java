/** The syntax of specs. */
@NullMarked
package org.genresub.core.internal.spec;

import org.jspecify.annotations.NullMarked;
