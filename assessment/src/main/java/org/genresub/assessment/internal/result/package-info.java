/** What an assessment found, as plain values. Every output is rendered from these alone. */
@NullMarked
package org.genresub.assessment.internal.result;

import org.jspecify.annotations.NullMarked;
