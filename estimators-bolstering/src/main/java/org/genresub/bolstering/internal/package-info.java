/** Registers the bolstered estimator. Not for users. */
@NullMarked
package org.genresub.bolstering.internal;

import org.jspecify.annotations.NullMarked;
