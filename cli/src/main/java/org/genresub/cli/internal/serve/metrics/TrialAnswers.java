package org.genresub.cli.internal.serve.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;

/** Made-up answers for a sample's targets, from perfect to as bad as can be. All rows have the same weight. */
final class TrialAnswers {
    /** A smaller sample is repeated, so that corrections such as n − 1 hardly count. */
    private static final int FEWEST_ROWS = 200;

    private final Dataset sample;
    private final int[] origins;
    private final int classes;
    private final double[] y;

    private TrialAnswers(Dataset sample, int[] origins) {
        this.sample = sample;
        this.origins = origins;
        classes = sample.classes().size();
        y = Stats.select(sample.targets(), origins);
    }

    static TrialAnswers of(Dataset sample) {
        int n = sample.rows();
        return new TrialAnswers(
                sample,
                IntStream.range(0, n * Stats.blocks(FEWEST_ROWS, n))
                        .map(k -> k % n)
                        .toArray());
    }

    /** The same for a sample in which the lower targets, or the first class, are twice as common. */
    TrialAnswers skewed() {
        double limit = classes > 0 ? 0 : Stats.mean(y);
        IntStream lower = Arrays.stream(origins).filter(row -> sample.y(row) <= limit);
        return new TrialAnswers(
                sample, IntStream.concat(Arrays.stream(origins), lower).toArray());
    }

    /** The same with each row four times. */
    TrialAnswers enlarged() {
        return new TrialAnswers(
                sample,
                IntStream.range(0, 4 * y.length).map(k -> origins[k % y.length]).toArray());
    }

    WeightedRows perfect() {
        return towards(k -> y[k], k -> 0);
    }

    /** For a figure that has no value at a probability or a prediction of exactly 0. */
    WeightedRows nearlyPerfect() {
        double mean = Stats.mean(y);
        return classes > 0 ? rows(k -> y[k], 1e-10) : towards(k -> mean, k -> 1e-10);
    }

    /** Answers that err at random, the same for each copy of a row. A strength of 1 leaves about half of them useless. */
    WeightedRows noisy(double strength) {
        RandomStream random = RandomStream.seeded(1);
        double[] others = new double[sample.rows()];
        Arrays.setAll(others, row -> sample.y(random.nextInt(others.length)));
        return towards(k -> others[origins[k]], k -> strength * step(k));
    }

    /** Answers that are noisy, too high, too low and constant. They stay within the targets' range. */
    List<WeightedRows> flawed() {
        double top = Arrays.stream(y).max().orElseThrow();
        double bottom = Arrays.stream(y).min().orElseThrow();
        double usual = classes > 0 ? Stats.argMax(Stats.classWeights(sample)) : Stats.mean(y);
        return List.of(
                noisy(1), towards(k -> top, this::step), towards(k -> bottom, this::step), towards(k -> usual, k -> 1));
    }

    /**
     * Answers that are wrong in every row and in the reverse order. A figure is the same for the extreme ones and the others
     * only if it has reached a bound.
     */
    WeightedRows worst(boolean extreme) {
        if (classes > 0) {
            double kept = extreme ? 0 : 1e-10;
            return rows(k -> (y[k] + 1) % classes, (k, c) -> c == y[k] ? kept : (1 - kept) / (classes - 1));
        }
        double mean = Stats.mean(y);
        double sd = Stats.sd(y);
        return towards(k -> y[k] > mean ? mean - sd : mean + sd, k -> extreme ? 200 : 100);
    }

    /** A number between 0 and 1 for each of the sample's rows, evenly spread. */
    private double step(int k) {
        return (0.6 + origins[k] * 0.6180339887498949) % 1;
    }

    /** Each answer goes a share of the way from its target to a goal. Where that is short of all, no class is ruled out. */
    private WeightedRows towards(IntToDoubleFunction goal, IntToDoubleFunction share) {
        if (classes == 0) {
            return rows(k -> y[k] + share.applyAsDouble(k) * (goal.applyAsDouble(k) - y[k]), 0);
        }
        return rows(k -> share.applyAsDouble(k) > 0.5 ? goal.applyAsDouble(k) : y[k], (k, c) -> {
            double moved = share.applyAsDouble(k);
            double doubt = moved * (1 - moved) / 2;
            double sure = (c == y[k] ? 1 - moved : 0) + (c == goal.applyAsDouble(k) ? moved : 0);
            return (1 - doubt) * sure + doubt / classes;
        });
    }

    private interface Probability {
        double of(int row, int classIndex);
    }

    private WeightedRows rows(IntToDoubleFunction prediction, double doubt) {
        return rows(prediction, (k, c) -> (c == y[k] ? 1 - doubt : 0) + doubt / classes);
    }

    private WeightedRows rows(IntToDoubleFunction prediction, Probability probability) {
        double[] predictions = new double[y.length];
        Arrays.setAll(predictions, prediction);
        double[] probabilities = new double[y.length * classes];
        Arrays.setAll(probabilities, at -> probability.of(at / classes, at % classes));
        double[] ones = new double[y.length];
        Arrays.fill(ones, 1);
        return WeightedRows.atRows(sample, origins, predictions, classes > 0 ? probabilities : null)
                .select(Stats.range(y.length), ones);
    }
}
