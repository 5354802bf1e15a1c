/** What holds in every row of a sample: its labels, each column's values, and linear relations. */
@NullMarked
package org.genresub.posterior.conditional.internal.shape;

import org.jspecify.annotations.NullMarked;
