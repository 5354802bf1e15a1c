/** Warnings about a sample that several estimators share. */
@NullMarked
package org.genresub.core.internal.warning;

import org.jspecify.annotations.NullMarked;
