/** Calling models and losses, and running estimators on them. */
@NullMarked
package org.genresub.core.internal.evaluation;

import org.jspecify.annotations.NullMarked;
