/** Predictive laws and the estimators that draw from them. */
@NullMarked
package org.genresub.posterior;

import org.jspecify.annotations.NullMarked;
