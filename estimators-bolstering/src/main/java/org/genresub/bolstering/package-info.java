/** Estimators that smooth x, or x and y together. */
@NullMarked
package org.genresub.bolstering;

import org.jspecify.annotations.NullMarked;
