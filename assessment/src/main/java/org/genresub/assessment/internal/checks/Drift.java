package org.genresub.assessment.internal.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.table.CountedRows;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;

/** Looks for errors that depend on the row before, which shuffled folds and smoothing both take to be impossible. */
public final class Drift {

    /** Independent rows reach this many standard errors about once in 4,000 tables. */
    private static final double LEAST_EVIDENCE = 3.5;
    /** A weaker correlation moves an estimate too little to speak of. */
    private static final double LEAST_CORRELATION = 0.2;
    /** A file counts as sorted by its target if at most this share of the steps between targets go against the others. */
    private static final double MOST_STEPS_BACK = 0.1;

    /** A model whose squared misses are below this share of its held-out ones follows single rows. */
    private static final double FOLLOWS_ROWS = 0.8;

    private static final int MOST_ROWS = 20_000;

    private Drift() {}

    /** Takes the model's own rows, and real ones that are held out where that is possible. */
    public static Optional<Warning> warning(WeightedRows own, WeightedRows rows) {
        Dataset sample = rows.sample();
        if (sample.has(Trait.TIMES)
                || sample.has(Trait.VECTOR_TARGET)
                || isSortedByTarget(sample)
                || IntStream.range(0, sample.rows()).anyMatch(row -> CountedRows.isCopy(sample, row))) {
            return Optional.empty();
        }
        String advice =
                ", so these estimates can be many times too low. If the rows follow each other in time, name that column with "
                        + Setting.of("time") + "; if they come in groups, with " + Setting.of("group") + ".";
        OptionalDouble errors = clearCorrelation(rows);
        if (errors.isPresent()) {
            return Optional.of(WarningCode.ORDERED_ROWS.of("The errors of neighbouring rows are correlated ("
                    + Numbers.rounded(errors.getAsDouble(), 2) + ")" + advice));
        }
        // A flexible model that is given the time fills in between its rows, and so leaves no correlated errors.
        return IntStream.range(0, sample.dimension())
                .filter(column -> countsTheRows(sample, column))
                .boxed()
                .findFirst()
                .filter(column -> miss(own) < FOLLOWS_ROWS * miss(rows)
                        && clearCorrelation(WeightedRows.atRows(
                                        sample, Stats.range(sample.rows()), new double[sample.rows()], null))
                                .isPresent())
                .map(column -> WarningCode.ORDERED_ROWS.of(sample.columnNames().get(column)
                        + " runs in even steps along the rows, and the model can fill in a row's target from its neighbours"
                        + advice));
    }

    /** The correlation of neighbouring residuals, if it is clearly positive. Neighbours of one group are expected to be alike. */
    private static OptionalDouble clearCorrelation(WeightedRows rows) {
        Dataset sample = rows.sample();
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
        return squares > 0 && products / squares >= Math.max(LEAST_CORRELATION, LEAST_EVIDENCE / Math.sqrt(pairs))
                ? OptionalDouble.of(products / squares)
                : OptionalDouble.empty();
    }

    private static double miss(WeightedRows rows) {
        boolean numeric = rows.sample().task() == Task.REGRESSION;
        return rows.mean(row -> numeric
                ? Math.pow(rows.target(row) - rows.prediction(row), 2)
                : rows.target(row) == rows.prediction(row) ? 0 : 1);
    }

    /** Whether a column only rises or only falls, mostly by one step, as days do and sorted measurements do not. */
    private static boolean countsTheRows(Dataset sample, int column) {
        int n = Math.min(MOST_ROWS, sample.rows());
        IntToDoubleFunction step = i -> sample.x(i, column) - sample.x(i - 1, column);
        if (n < 3 || !IntStream.range(1, n).mapToDouble(step).allMatch(size -> size * step.applyAsDouble(1) > 0)) {
            return false;
        }
        double[] steps = IntStream.range(1, n).mapToDouble(step).sorted().toArray();
        return 2
                        * Arrays.stream(steps)
                                .filter(size -> Math.abs(size / steps[steps.length / 2] - 1) < 0.1)
                                .count()
                > steps.length;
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
