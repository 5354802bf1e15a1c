package org.genresub.resampling;

import java.util.Optional;
import java.util.function.IntFunction;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.Evaluation;

/** Leaves out each row or group in turn. */
record LeaveOneOut() implements Refitting {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        Dataset sample = problem.sample();
        Units units = new Units(sample);
        Optional<double[]> shortcut = sample.hasGroups()
                ? Optional.empty()
                : HeldOutLosses.learner(problem).leaveOneOutPredictions(sample, context.derive("refit"));
        IntFunction<Split> splits = left -> units.split(
                "the fit without " + units.noun() + " " + (sample.hasGroups() ? left + 1 : sample.rowNumber(left)),
                unit -> unit == left ? 0 : 1);
        double[] losses = shortcut.isPresent()
                ? Evaluation.losses(problem.loss(), sample, shortcut.get())
                : new HeldOutLosses(problem, units.count(), splits, context).means();
        return HeldOutInterval.estimate(problem, units, losses);
    }
}
