/** The studies and tables inside the jar. Nothing here or below is part of the API. */
@NullMarked
package org.genresub.simulation.internal;

import org.jspecify.annotations.NullMarked;
