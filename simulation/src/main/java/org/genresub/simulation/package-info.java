/** Simulation studies: generators, runner, result store and summaries. */
@NullMarked
package org.genresub.simulation;

import org.jspecify.annotations.NullMarked;
