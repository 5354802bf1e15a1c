/** Programs that read studies of real tables: how accurate the estimators are, and the constants of their intervals. */
@NullMarked
package org.genresub.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
