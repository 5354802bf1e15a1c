/** One table and some models in, the recommended figure and its advice out. Start at {@link org.genresub.assessment.Assessor}. */
@NullMarked
package org.genresub.assessment;

import org.jspecify.annotations.NullMarked;
