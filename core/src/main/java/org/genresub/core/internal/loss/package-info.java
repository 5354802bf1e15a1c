/** The built-in losses and metrics that need more than a line. */
@NullMarked
package org.genresub.core.internal.loss;

import org.jspecify.annotations.NullMarked;
