/** Signs that the table or the model is not what the estimators assume. */
@NullMarked
package org.genresub.assessment.internal.checks;

import org.jspecify.annotations.NullMarked;
