/** A folder of results: its manifest, its rows and their order. */
@NullMarked
package org.genresub.simulation.internal.store;

import org.jspecify.annotations.NullMarked;
