/** The parts of a study's page. */
@NullMarked
package org.genresub.report.internal.study;

import org.jspecify.annotations.NullMarked;
