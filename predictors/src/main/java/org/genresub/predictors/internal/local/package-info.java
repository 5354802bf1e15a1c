/** Learners that predict an average of targets: of the nearest rows, or of all. */
@NullMarked
package org.genresub.predictors.internal.local;

import org.jspecify.annotations.NullMarked;
