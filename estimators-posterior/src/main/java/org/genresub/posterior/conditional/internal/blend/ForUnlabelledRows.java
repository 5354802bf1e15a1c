package org.genresub.posterior.conditional.internal.blend;

import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.UnseenRowsEstimator;
import org.genresub.core.internal.warning.SmoothingLimits;

/** An estimator's held-out rows, each weighted by how many unlabelled rows it is the nearest to, as {@code conditional} finds them. */
public record ForUnlabelledRows(ErrorEstimator heldOut, ErrorEstimator conditional) implements UnseenRowsEstimator {
    @Override
    public WeightedRows unseenRows(Problem problem, Context context) {
        return UnseenRowsEstimator.weightedLike(
                rows(conditional, problem, SmoothingLimits.forPointsAlone(context)), rows(heldOut, problem, context));
    }

    @Override
    public Estimate completed(Estimate estimate, RowFigure figure, Problem problem, Context context) {
        return estimate.madeBy(
                this,
                Estimate.Rows.HELD_OUT,
                "cross-validation of the model, with each row weighted by the unlabelled ones nearest to it");
    }

    private static WeightedRows rows(ErrorEstimator part, Problem problem, Context context) {
        return part.rows(problem, context)
                .orElseThrow(() -> new BadInputException(
                        "A part that makes no rows cannot be weighted for the unlabelled rows. Use cv."));
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.UNLABELLED_ROWS || heldOut.handles(trait);
    }

    @Override
    public boolean refits() {
        return heldOut.refits();
    }
}
