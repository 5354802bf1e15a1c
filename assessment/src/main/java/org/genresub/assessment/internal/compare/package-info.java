/** Ranks models, and gives the differences between them. */
@NullMarked
package org.genresub.assessment.internal.compare;

import org.jspecify.annotations.NullMarked;
