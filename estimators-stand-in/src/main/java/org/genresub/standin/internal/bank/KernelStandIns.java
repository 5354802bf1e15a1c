package org.genresub.standin.internal.bank;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.internal.learn.Ridge;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/** Kernel ridge regressions: with a round Gaussian kernel, with one that follows each column's relevance, and additive. */
final class KernelStandIns {
    /** A larger fit is confined to the span of {@link #RANK} of its rows, which makes its cost linear in the rows. */
    private static final int MOST_EXACT_ROWS = 800; // cost

    private static final int RANK = 256; // cost

    /** A kernel is exp(−rate · squared distance), in units of the columns' total variance. */
    private static final double[] RATES = {0.15, 1}; // judgement

    private static final double[] PENALTIES = {0.003, 0.03, 0.3, 3}; // judgement
    private static final double[] ADDITIVE_PENALTIES = {0.01, 0.1, 1}; // judgement

    /** Every column keeps this much relevance, where the most relevant has 1. */
    private static final double LEAST_RELEVANCE = 0.03; // judgement

    private KernelStandIns() {}

    /** The families for a design, each of one kernel. */
    static List<StandInFamily> of(Design design) {
        List<StandInFamily> families = new ArrayList<>();
        for (double rate : RATES) {
            families.add((training, context) -> gaussian(training, axis -> 1, rate));
            if (!design.isCrowded()) {
                families.add((training, context) -> {
                    double[] relevance = relevance(training);
                    return gaussian(training, axis -> design.indicatorScales[axis] * Math.sqrt(relevance[axis]), rate);
                });
            }
        }
        if (!design.isCrowded()) {
            families.add((training, context) -> additive(training));
        }
        return families;
    }

    /** From the size of each column's slope in a ridge regression. */
    private static double[] relevance(Training training) {
        double[][] each = Ridge.onFeatures(
                        Stats.select(training.design().axes, training.train()),
                        training.targets(),
                        training.weights(),
                        false,
                        0.02 * training.train().length)
                .get(0)
                .slopes();
        double[] slopes =
                Arrays.stream(Triangles.columnSquares(each)).map(Math::sqrt).toArray();
        double steepest = Doubles.max(slopes) + 1e-9;
        return Arrays.stream(slopes)
                .map(slope -> slope / steepest + LEAST_RELEVANCE)
                .toArray();
    }

    private static List<StandIn> gaussian(Training training, IntToDoubleFunction factor, double rate) {
        Design design = training.design();
        double[][] axes = design.scaled(
                IntStream.range(0, design.axes.length).mapToDouble(factor).toArray());
        double[] norms = Triangles.columnSquares(axes);
        double slope = rate / (Stats.mean(Arrays.copyOf(norms, design.rows())) + 1e-12);
        return fit(training, PENALTIES, row -> {
            double[] values = VectorMath.combination(Triangles.column(axes, row), axes);
            for (int k = 0; k < values.length; k++) {
                values[k] = -slope * Math.abs(norms[row] + norms[k] - 2 * values[k]);
            }
            VectorMath.exp(values, values.length);
            return values;
        });
    }

    /** Σ_j relevance_j · exp(−|difference of the ranks in column j|), which follows steps as boosted stumps do. */
    private static List<StandIn> additive(Training training) {
        double[] relevance = relevance(training);
        double total = Arrays.stream(relevance).sum();
        double[][] rising = Arrays.stream(training.design().axes)
                .map(axis -> exponentialRanks(axis, training.design().rows()))
                .toArray(double[][]::new);
        double[][] falling = Arrays.stream(rising)
                .map(axis -> Arrays.stream(axis).map(value -> 1 / value).toArray())
                .toArray(double[][]::new);
        return fit(training, ADDITIVE_PENALTIES, row -> {
            double[] values = new double[rising[0].length];
            for (int j = 0; j < rising.length; j++) {
                double[] up = rising[j];
                double[] down = falling[j];
                double a = relevance[j] / total * down[row];
                double b = relevance[j] / total * up[row];
                for (int k = 0; k < values.length; k++) {
                    values[k] += Math.min(a * up[k], b * down[k]);
                }
            }
            return values;
        });
    }

    /** For each point, e to the share of the rows that lie below it, with ties counted half. */
    private static double[] exponentialRanks(double[] axis, int rows) {
        double[] sorted = Arrays.stream(axis, 0, rows).sorted().toArray();
        return Arrays.stream(axis)
                .map(value -> Math.exp((below(sorted, value - 1e-9) + below(sorted, value + 1e-9)) / (2.0 * rows)))
                .toArray();
    }

    private static int below(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found < 0 ? -found - 1 : found;
    }

    private static List<StandIn> fit(Training training, double[] penalties, IntFunction<double[]> kernelOfRow) {
        int[] train = training.train();
        int rank = train.length <= MOST_EXACT_ROWS ? train.length : RANK;
        int[] basis = IntStream.range(0, rank)
                .map(k -> train[(int) ((long) k * train.length / rank)])
                .toArray();
        double[][] kernel = Arrays.stream(basis).mapToObj(kernelOfRow).toArray(double[][]::new);
        if (rank == train.length) {
            return training.answers(
                    Ridge.onKernel(
                            Stats.select(kernel, train),
                            training.targets(),
                            training.weights(),
                            training.holdsOut(),
                            penalties),
                    kernel);
        }
        Cholesky.solveTransposed(Ridge.factorised(Stats.select(kernel, basis), k -> 1e-8), kernel);
        return training.ridges(kernel, training.targets(), penalties);
    }
}
