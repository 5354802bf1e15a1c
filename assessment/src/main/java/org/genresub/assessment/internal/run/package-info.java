/** Carries out a plan, and gathers its result. */
@NullMarked
package org.genresub.assessment.internal.run;

import org.jspecify.annotations.NullMarked;
