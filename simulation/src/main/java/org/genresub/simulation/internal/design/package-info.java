/** What a study compares: its settings, the sources of its parts, and the file that describes them. */
@NullMarked
package org.genresub.simulation.internal.design;

import org.jspecify.annotations.NullMarked;
