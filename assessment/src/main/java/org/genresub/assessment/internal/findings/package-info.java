/** Running an agenda, and what came of it. */
@NullMarked
package org.genresub.assessment.internal.findings;

import org.jspecify.annotations.NullMarked;
