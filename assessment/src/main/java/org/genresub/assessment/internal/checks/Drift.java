package org.genresub.assessment.internal.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;

/** Looks for errors that depend on the row before, which shuffled folds and smoothing both take to be impossible. */
public final class Drift {
    /** Independent rows reach this many standard errors about once in 2,000 tables. */
    private static final double LEAST_EVIDENCE = 3.5;
    /** A weaker correlation moves an estimate too little to speak of. */
    private static final double LEAST_CORRELATION = 0.2;
    /** A file counts as sorted by its target if at most this share of the steps between targets go against the others. */
    private static final double MOST_STEPS_BACK = 0.1;

    private static final int MOST_ROWS = 20_000;

    private Drift() {}

    /** Takes real rows: held-out ones where there are any. Neighbours of one group are expected to be alike. */
    public static Optional<Warning> warning(WeightedRows rows) {
        Dataset sample = rows.sample();
        if (sample.has(Trait.TIMES) || sample.has(Trait.VECTOR_TARGET) || isSortedByTarget(sample)) {
            return Optional.empty();
        }
        double[][] residuals = residuals(rows);
        double products = 0;
        double squares = 0;
        int pairs = 0;
        for (int i = 1; i < residuals.length; i++) {
            if (sample.group(i) != sample.group(i - 1) && residuals[i].length > 0 && residuals[i - 1].length > 0) {
                products += Stats.dot(residuals[i], residuals[i - 1]);
                squares += (Stats.dot(residuals[i], residuals[i]) + Stats.dot(residuals[i - 1], residuals[i - 1])) / 2;
                pairs++;
            }
        }
        double correlation = squares > 0 ? products / squares : 0;
        // Classes that alternate by design give errors of alternating sign.
        double strength = sample.task() == Task.CLASSIFICATION ? correlation : Math.abs(correlation);
        if (strength < Math.max(LEAST_CORRELATION, LEAST_EVIDENCE / Math.sqrt(pairs))) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "ordered-rows",
                "The errors of neighbouring rows are correlated (" + Numbers.rounded(correlation, 2)
                        + "), so the order of the rows seems to matter, and these estimates can be many times too low. If the rows follow each other in time, name that column with "
                        + Setting.of("time") + "; if they come in groups, with " + Setting.of("group") + "."));
    }

    /** Each of the first rows' residual, centred: its rank for a number, and one entry for each class otherwise. */
    private static double[][] residuals(WeightedRows rows) {
        int n = Math.min(MOST_ROWS, rows.sample().rows());
        int classes = rows.sample().classes().size();
        double[][] residuals = new double[n][0];
        double rounding = 1e-9 * rows.mean(row -> Math.abs(rows.target(row)));
        for (int row = 0; row < rows.size(); row++) {
            int k = row;
            double miss = rows.target(k) - rows.prediction(k);
            if (rows.origin(k) < n) {
                residuals[rows.origin(k)] = classes == 0
                        ? new double[] {Math.abs(miss) > rounding ? miss : 0}
                        : IntStream.range(0, classes)
                                .mapToDouble(c -> (rows.target(k) == c ? 1 : 0)
                                        - (rows.hasProbabilities()
                                                ? rows.probability(k, c)
                                                : rows.prediction(k) == c ? 1 : 0))
                                .toArray();
            }
        }
        List<double[]> known =
                Arrays.stream(residuals).filter(entries -> entries.length > 0).toList();
        for (int c = 0; c < Math.max(1, classes) && !known.isEmpty(); c++) {
            int entry = c;
            double[] values =
                    known.stream().mapToDouble(entries -> entries[entry]).toArray();
            double[] scores = classes == 0 ? new NaturalRanking().rank(values) : values;
            double mean = Stats.mean(scores);
            for (int i = 0; i < scores.length; i++) {
                known.get(i)[c] = scores[i] - mean;
            }
        }
        return residuals;
    }

    private static boolean isSortedByTarget(Dataset sample) {
        int up = 0;
        int down = 0;
        for (int i = 1; i < sample.rows(); i++) {
            up += sample.y(i) > sample.y(i - 1) ? 1 : 0;
            down += sample.y(i) < sample.y(i - 1) ? 1 : 0;
        }
        return Math.min(up, down) <= MOST_STEPS_BACK * (up + down)
                || up + down < sample.classes().size();
    }
}
