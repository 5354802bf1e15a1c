/** What several learners share. */
@NullMarked
package org.genresub.predictors.internal.fit;

import org.jspecify.annotations.NullMarked;
