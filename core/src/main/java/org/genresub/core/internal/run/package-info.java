/** The loop that fits a model and runs estimators on it. */
@NullMarked
package org.genresub.core.internal.run;

import org.jspecify.annotations.NullMarked;
