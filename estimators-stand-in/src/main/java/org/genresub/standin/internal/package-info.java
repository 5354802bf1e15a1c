/** Cross-validation with no refit: cheap learners explain the model, and are cross-validated in its place. */
@NullMarked
package org.genresub.standin.internal;

import org.jspecify.annotations.NullMarked;
