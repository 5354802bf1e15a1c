/**
 * The parts of a generalized resubstitution estimate and the formula that joins them.
 *
 * <p>A {@link org.genresub.core.Problem} is a sample, a model and a loss. An {@link org.genresub.core.ErrorEstimator}
 * turns it into an {@link org.genresub.core.Estimate}. Start at {@link org.genresub.core.GeneralizedResubstitution}.
 *
 * <p>Parts may be called from several threads at once, and must leave the arrays they are given unchanged unless a
 * method says otherwise. Rows and columns count from 0 in Java and from 1 in messages.
 */
@NullMarked
package org.genresub.core;

import org.jspecify.annotations.NullMarked;
