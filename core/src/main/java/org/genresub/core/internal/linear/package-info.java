/** Polynomial designs and least squares, which learners and predictive laws share. Not for users. */
@NullMarked
package org.genresub.core.internal.linear;

import org.jspecify.annotations.NullMarked;
