/** Scores many models on one table, and decides which of them need real folds. */
@NullMarked
package org.genresub.assessment.internal.search;

import org.jspecify.annotations.NullMarked;
