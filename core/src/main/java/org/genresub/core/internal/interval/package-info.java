/** What every interval is made of: a level, a scale, and the scatter of a figure over resampled rows. */
@NullMarked
package org.genresub.core.internal.interval;

import org.jspecify.annotations.NullMarked;
