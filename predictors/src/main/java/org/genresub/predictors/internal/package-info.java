/** Registers the learners. Not for users. */
@NullMarked
package org.genresub.predictors.internal;

import org.jspecify.annotations.NullMarked;
