/** Running sums over a study's rows, and the summary, ranking and notices made from them. */
@NullMarked
package org.genresub.simulation.internal.summary;

import org.jspecify.annotations.NullMarked;
