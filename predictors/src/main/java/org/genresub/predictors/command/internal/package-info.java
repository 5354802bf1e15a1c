/** The registration of the model {@code command}. Not for users. */
@NullMarked
package org.genresub.predictors.command.internal;

import org.jspecify.annotations.NullMarked;
