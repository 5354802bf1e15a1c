/** The built-in data generators. Nothing here is part of the API. */
@NullMarked
package org.genresub.simulation.internal;

import org.jspecify.annotations.NullMarked;
