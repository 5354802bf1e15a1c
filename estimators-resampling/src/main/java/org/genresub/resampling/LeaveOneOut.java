package org.genresub.resampling;

import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Problem;
import org.genresub.core.Splitter;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.resampling.internal.split.SplitLists;
import org.genresub.resampling.internal.split.Strata;

/** Leaves out each row or group in turn. */
record LeaveOneOut() implements Refitting {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        return shortcut(problem, context)
                .map(rows -> ofLosses(problem, Evaluation.losses(problem.loss(), rows), context))
                .orElseGet(() -> Refitting.super.estimate(problem, context));
    }

    @Override
    public Optional<WeightedRows> rows(Problem problem, Context context) {
        return shortcut(problem, context).or(() -> Refitting.super.rows(problem, context));
    }

    @Override
    public Splitter splitter() {
        return (sample, context) -> {
            Strata strata = new Strata(sample);
            return SplitLists.of(
                    strata.count(),
                    left -> strata.split(
                            "the fit without " + strata.noun() + " "
                                    + (sample.hasGroups() ? left + 1 : sample.rowNumber(left)),
                            unit -> unit == left ? 0 : 1));
        };
    }

    /** The learner's own way, unless that would lose the model's probabilities. */
    private Optional<WeightedRows> shortcut(Problem problem, Context context) {
        Dataset sample = problem.sample();
        Traits.require(this, sample);
        if (sample.hasGroups()
                || sample.rows() < 2
                || (sample.task() == Task.CLASSIFICATION && problem.rows().hasProbabilities())) {
            return Optional.empty();
        }
        Learner learner = HeldOut.learner(problem);
        double[] predictions = context.derive("refit")
                .shared(
                        double[].class,
                        c -> learner.leaveOneOutPredictions(sample, c).orElse(new double[0]),
                        learner,
                        sample);
        return predictions.length == 0
                ? Optional.empty()
                : Optional.of(WeightedRows.atRows(sample, Stats.range(sample.rows()), predictions, null));
    }
}
