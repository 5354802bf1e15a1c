/**
 * HTML reports and their SVG plots. Nothing here is part of the API.
 *
 * <p>The plots are drawn by a few small classes because a plotting library starts too slowly: in a fresh JVM, lets-plot
 * 4.5.0 took about 1.9 s of processor time for the three figures of the study {@code paper}, and would add 8 MB to the jar.
 */
@NullMarked
package org.genresub.report.internal.draw;

import org.jspecify.annotations.NullMarked;
