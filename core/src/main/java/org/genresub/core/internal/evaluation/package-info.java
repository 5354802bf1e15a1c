/** Calling models and losses, and checking what they give. */
@NullMarked
package org.genresub.core.internal.evaluation;

import org.jspecify.annotations.NullMarked;
