package org.genresub.core.internal.run;

import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;

/** The estimator {@code test}: the sample's rows are ones that the model has never seen, so its answers at them are all that is needed. */
public record TestRows() implements UnseenRowsEstimator {

    @Override
    public WeightedRows unseenRows(Problem problem, Context context) {
        return problem.rows();
    }

    @Override
    public Estimate completed(Estimate estimate, RowFigure figure, Problem problem, Context context) {
        return narrowed(estimate, figure.scale())
                .withDetail("unseen_rows", problem.sample().rows())
                .madeBy(this, Estimate.Rows.UNSEEN, "a test on rows that the model had never seen");
    }

    /** These rows share no training rows, and the model is the final one, so their interval needs no widening. */
    public static Estimate narrowed(Estimate heldOut, ErrorScale scale) {
        return scale.stretched(heldOut, 1 / HeldOutEstimates.WIDENING, 1 / HeldOutEstimates.WIDENING);
    }

    @Override
    public boolean handles(Trait trait) {
        return switch (trait) {
            case WEIGHTS, GAPS, TIMES, VECTOR_TARGET, GROUPS -> true;
            case UNLABELLED_ROWS -> false;
        };
    }
}
