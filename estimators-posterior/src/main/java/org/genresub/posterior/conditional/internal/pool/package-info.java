/** The artificial rows of the conditional estimator, which all models on one sample share. */
@NullMarked
package org.genresub.posterior.conditional.internal.pool;

import org.jspecify.annotations.NullMarked;
