package org.genresub.assessment.internal.checks;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;

/** One way to read answers as numbers, so that the checks can compare them whatever the loss is. */
public enum Outputs {
    NUMBERS,
    PROBABILITIES,
    /** An indicator for each class. */
    LABELS;

    /** The most telling way that all these rows allow. */
    public static Outputs of(WeightedRows... rows) {
        return rows[0].sample().task() == Task.REGRESSION
                ? NUMBERS
                : Arrays.stream(rows).allMatch(WeightedRows::hasProbabilities) ? PROBABILITIES : LABELS;
    }

    public int width(WeightedRows rows) {
        return this == NUMBERS
                ? rows.sample().targetCount()
                : rows.sample().classes().size();
    }

    public double answer(WeightedRows rows, int row, int entry) {
        return switch (this) {
            case NUMBERS -> rows.prediction(row, entry);
            case PROBABILITIES -> rows.probability(row, entry);
            case LABELS -> rows.prediction(row) == entry ? 1 : 0;
        };
    }

    double target(WeightedRows rows, int row, int entry) {
        return this == NUMBERS ? rows.target(row, entry) : rows.target(row) == entry ? 1 : 0;
    }

    double residual(WeightedRows rows, int row, int entry) {
        return target(rows, row, entry) - answer(rows, row, entry);
    }

    /** A row's squared distance from its target. */
    double miss(WeightedRows rows, int row) {
        return sum(rows, entry -> Math.pow(residual(rows, row, entry), 2));
    }

    public double miss(WeightedRows rows) {
        return rows.mean(row -> miss(rows, row));
    }

    /** The mean squared distance between two models' answers at the same points. */
    public double distance(WeightedRows a, WeightedRows b) {
        return a.mean(row -> sum(a, entry -> Math.pow(answer(a, row, entry) - answer(b, row, entry), 2)));
    }

    /** The miss of the best constant. */
    public double spread(WeightedRows rows) {
        return sum(rows, entry -> {
            double mean = rows.mean(row -> target(rows, row, entry));
            return rows.mean(row -> Math.pow(target(rows, row, entry) - mean, 2));
        });
    }

    /** By how many standard errors the answers miss the targets' mean, in the entry where that is most. */
    double bias(WeightedRows rows) {
        return IntStream.range(0, width(rows))
                .mapToDouble(entry -> Math.abs(evidence(rows, row -> residual(rows, row, entry))))
                .max()
                .orElseThrow();
    }

    /** A mean over the rows in units of its standard error. */
    static double evidence(WeightedRows rows, IntToDoubleFunction value) {
        double mean = rows.mean(value);
        double variance = rows.mean(row -> Math.pow(value.applyAsDouble(row) - mean, 2));
        double count = Stats.effectiveCount(
                IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray());
        return mean == 0 ? 0 : mean / Math.sqrt(variance / count);
    }

    double sum(WeightedRows rows, IntToDoubleFunction ofEntry) {
        double sum = 0;
        for (int entry = width(rows) - 1; entry >= 0; entry--) {
            sum += ofEntry.applyAsDouble(entry);
        }
        return sum;
    }
}
