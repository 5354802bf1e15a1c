/** Cross-validation, holdout and the bootstrap. */
@NullMarked
package org.genresub.resampling;

import org.jspecify.annotations.NullMarked;
