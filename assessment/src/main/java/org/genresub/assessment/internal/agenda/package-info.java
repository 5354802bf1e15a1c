/** What an assessment will run, with every spec checked before any work starts. */
@NullMarked
package org.genresub.assessment.internal.agenda;

import org.jspecify.annotations.NullMarked;
