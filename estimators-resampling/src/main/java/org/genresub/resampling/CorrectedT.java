package org.genresub.resampling;

import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.Checks;
import org.genresub.resampling.internal.split.SplitLists;

/** Student's interval for the mean of J splits, widened because they share rows. See {@link Resampling#correctedT}. */
record CorrectedT(Splitter splitter) implements IntervalEstimator {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        List<Split> splits = SplitLists.from(splitter, problem.sample(), context);
        int count = Checks.atLeast("The number of splits for corrected-t", splits.size(), 2);
        List<SplitLosses> fits = IntervalEstimator.fit(problem, splits, context);
        double[] means = IntervalEstimator.means(fits);
        double error = standardError(means, splits);
        Level level = Level.of(context);
        return IntervalEstimator.of(problem, fits, Stats.mean(means), error, level.studentQuantile(count), level);
    }

    static double standardError(double[] figures, List<Split> splits) {
        double tested =
                splits.stream().mapToDouble(split -> split.test().length).sum();
        double fitted =
                splits.stream().mapToDouble(split -> split.train().length).sum();
        return Stats.sd(figures) * Math.sqrt(1.0 / figures.length + tested / fitted);
    }
}
