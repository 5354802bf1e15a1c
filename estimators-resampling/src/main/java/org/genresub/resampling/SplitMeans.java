package org.genresub.resampling;

import java.util.List;
import java.util.stream.DoubleStream;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.support.Checks;
import org.genresub.resampling.internal.split.SplitLists;

/** The mean of each split's own figure. See {@link Resampling#splitMeans}. */
record SplitMeans(Splitter splitter) implements IntervalEstimator {
    @Override
    public Estimate estimate(Problem problem, Context context) {
        return new CorrectedT(splitter).estimate(problem, context);
    }

    @Override
    public Estimate estimate(Problem problem, Metric given, Context context) {
        Traits.require(this, problem.sample());
        Metric metric = MetricEstimates.ready(problem, given);
        List<Split> splits = SplitLists.from(splitter, problem.sample(), context);
        DoubleStream.Builder found = DoubleStream.builder();
        new HeldOut(problem, splits)
                .forEachTest(
                        context,
                        rows -> found.add(
                                HeldOutEstimates.forTestedRows(metric, rows).of(rows)));
        double[] figures = found.build().toArray();
        Checks.atLeast("The number of splits to average", figures.length, 2);
        Level level = Level.of(context);
        double mean = Stats.mean(figures);
        double distance = level.studentQuantile(figures.length) * CorrectedT.standardError(figures, splits);
        return Estimate.of(mean).withInterval(ErrorScale.of(metric).symmetric(mean, distance, level));
    }
}
