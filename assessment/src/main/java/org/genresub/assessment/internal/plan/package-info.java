/** What an assessment will run, decided and checked before any work starts. */
@NullMarked
package org.genresub.assessment.internal.plan;

import org.jspecify.annotations.NullMarked;
