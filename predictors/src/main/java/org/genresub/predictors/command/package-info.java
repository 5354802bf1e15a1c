/** A model that another program holds, in any language. */
@NullMarked
package org.genresub.predictors.command;

import org.jspecify.annotations.NullMarked;
