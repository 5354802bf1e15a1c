/** An assessment as sentences, text, JSON and CSV. */
@NullMarked
package org.genresub.assessment.internal.output;

import org.jspecify.annotations.NullMarked;
