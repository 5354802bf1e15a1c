/** Cheap learners that answer for each row as if it were held out. The stacked law and the stand-ins are both made of them. */
@NullMarked
package org.genresub.core.internal.learn;

import org.jspecify.annotations.NullMarked;
