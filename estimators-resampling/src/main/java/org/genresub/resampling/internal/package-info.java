/** Registers the resampling estimators. Not for users. */
@NullMarked
package org.genresub.resampling.internal;

import org.jspecify.annotations.NullMarked;
