/** How the estimator recommended weighs its two parts. */
@NullMarked
package org.genresub.posterior.conditional.internal.blend;

import org.jspecify.annotations.NullMarked;
