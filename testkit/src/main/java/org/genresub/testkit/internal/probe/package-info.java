/** The samples, models and assertions with which parts are tried. */
@NullMarked
package org.genresub.testkit.internal.probe;

import org.jspecify.annotations.NullMarked;
