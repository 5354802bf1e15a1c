package org.genresub.core.internal.warning;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.Trait;

/** Warns of problems on which no way of smoothing the rows can be trusted. */
public final class SmoothingLimits {

    /** The most columns at which the classification study supports smoothing. */
    private static final int MOST_COLUMNS_FOR_CLASSES = 10;

    private static final double MOST_UNSEEN_LABELS = 0.1;

    private SmoothingLimits() {}

    /** For a smoothing estimator of which only the points are used, so that the warnings about its own figure do not hold. */
    public static Context forPointsAlone(Context context) {
        return context.withWarningHandler(warning -> {
            if (Stream.of(WarningCode.GROUPS_IGNORED, WarningCode.TIMES_IGNORED, WarningCode.MANY_COLUMNS)
                    .noneMatch(moot -> moot.is(warning))) {
                context.warn(warning);
            }
        });
    }

    public static void warn(Problem problem, EmpiricalMeasure measure, boolean movesLabels, Context context) {
        Dataset sample = problem.sample();
        if (sample.hasGroups() && measure.cubeDimension() > 0) {
            context.warn(WarningCode.GROUPS_IGNORED.of(
                    "Smoothing cannot honour groups: it treats rows as independent, and so may be too hopeful about new"
                            + " groups. Resampling and stand-in keep each group together."));
        }
        if (sample.has(Trait.TIMES) && measure.cubeDimension() > 0) {
            context.warn(WarningCode.TIMES_IGNORED.of(
                    "Smoothing cannot honour an order in time: it takes the future to be like the past, and so may be too"
                            + " hopeful. Cross-validation and stand-in test on later rows."));
        }
        // A linear model has no room to fit each row apart from the others.
        boolean linear = problem.model().linearRule().isPresent()
                || problem.model().polynomialDegree().orElse(2) <= 1;
        if (linear || movesLabels || measure.cubeDimension() == 0) {
            return;
        }
        if (sample.task() == Task.CLASSIFICATION && sample.features().size() > MOST_COLUMNS_FOR_CLASSES) {
            context.warn(WarningCode.MANY_FEATURES.of("With more than " + MOST_COLUMNS_FOR_CLASSES
                    + " features, a smoothed row stays far closer to itself than to any other."
                    + " For a flexible classifier, bolstering can then be far too low."));
        }
        double unseen = shareOfLoneLabels(sample);
        if (unseen > MOST_UNSEEN_LABELS) {
            context.warn(WarningCode.UNSEEN_LABELS.of("About " + Math.round(100 * unseen)
                    + "% of new rows will combine the text features in a way that no row here does, and bolstering"
                    + " never changes a label. For a flexible model, it can then be far too low."));
        }
    }

    /** The share of rows whose labels no other row has, which estimates the chance of new ones (Good and Turing). */
    private static double shareOfLoneLabels(Dataset sample) {
        if (sample.features().size() == sample.dimension()) {
            return 0;
        }
        int[] indicators = IntStream.range(0, sample.dimension())
                .filter(sample::isIndicator)
                .toArray();
        Map<List<Integer>, Integer> counts = new HashMap<>();
        for (int i = 0; i < sample.rows(); i++) {
            int row = i;
            counts.merge(
                    Arrays.stream(indicators)
                            .filter(j -> sample.x(row, j) == 1)
                            .boxed()
                            .toList(),
                    1,
                    Integer::sum);
        }
        return (double) Collections.frequency(counts.values(), 1) / sample.rows();
    }
}
