/** The built-in data generators. */
@NullMarked
package org.genresub.simulation.internal.generator;

import org.jspecify.annotations.NullMarked;
