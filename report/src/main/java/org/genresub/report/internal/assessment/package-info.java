/** The parts of an assessment's page. */
@NullMarked
package org.genresub.report.internal.assessment;

import org.jspecify.annotations.NullMarked;
