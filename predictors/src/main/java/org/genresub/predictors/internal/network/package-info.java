/** The network with one hidden layer. */
@NullMarked
package org.genresub.predictors.internal.network;

import org.jspecify.annotations.NullMarked;
