package org.genresub.standin.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/** Weighted ridge regression at several penalties, with exact leave-one-out answers from the leverages. */
final class Ridges {
    /** Added to a kernel, it lets the intercept go all but free. */
    private static final double CONSTANT = 30;

    private Ridges() {}

    /** On features, each of which holds a value for every point of the design. The intercept is free. */
    static List<StandIn> onFeatures(double[][] features, double[][] targets, Training training, double... penalties) {
        double[] weights = training.weights();
        double total = Arrays.stream(weights).sum();
        double[][] fitted = Stats.select(features, training.train());
        double[][] asked = Stats.select(features, training.asked());
        for (int k = 0; k < features.length; k++) {
            double mean = Stats.mean(fitted[k], weights);
            fitted[k] = weighed(fitted[k], mean, weights);
            asked[k] = plus(asked[k], -mean);
        }
        int p = features.length;
        double[] means = Arrays.stream(targets)
                .mapToDouble(target -> Stats.mean(target, weights))
                .toArray();
        double[][] all = Arrays.copyOf(fitted, p + targets.length);
        for (int c = 0; c < targets.length; c++) {
            all[p + c] = weighed(targets[c], means[c], weights);
        }
        double[][] normal = new double[p][all.length];
        Cholesky.addGram(normal, Triangles.transpose(all));
        List<StandIn> found = new ArrayList<>();
        for (double penalty : penalties) {
            double[][] factor = factorised(normal, k -> penalty);
            double[][] answers = new double[targets.length][];
            Arrays.setAll(
                    answers,
                    c -> plus(
                            VectorMath.combination(Cholesky.solve(factor, Triangles.column(factor, p + c)), asked),
                            means[c]));
            double[][] heldOut = new double[training.holdsOut() ? targets.length : 0][weights.length];
            if (training.holdsOut()) {
                double[][] solved = copy(fitted);
                Cholesky.solveTransposed(factor, solved);
                double[] leverages = Triangles.columnSquares(solved);
                for (int c = 0; c < targets.length; c++) {
                    for (int row = 0; row < weights.length; row++) {
                        double slack = Math.max(1e-12, 1 - leverages[row] - weights[row] / total);
                        heldOut[c][row] = targets[c][row] - (targets[c][row] - answers[c][row]) / slack;
                    }
                }
            }
            found.add(new StandIn(answers, heldOut));
        }
        return found;
    }

    /** Takes, for each row that is fitted, its kernel's value at every point of the design. */
    static List<StandIn> onKernel(double[][] kernel, Training training, double... penalties) {
        double[][] targets = training.targets();
        double[] weights = training.weights();
        double[] means = Arrays.stream(targets)
                .mapToDouble(target -> Stats.mean(target, weights))
                .toArray();
        int n = kernel.length;
        double[][] system = new double[n][];
        for (int row = 0; row < n; row++) {
            system[row] =
                    Arrays.copyOf(plus(Stats.select(kernel[row], training.train()), CONSTANT), n + targets.length);
            for (int c = 0; c < targets.length; c++) {
                system[row][n + c] = targets[c][row] - means[c];
            }
        }
        List<StandIn> found = new ArrayList<>();
        for (double penalty : penalties) {
            double[][] factor = factorised(system, row -> penalty / weights[row]);
            double[] precisions =
                    training.holdsOut() ? Triangles.columnSquares(Triangles.inverseTransposed(factor)) : new double[0];
            double[][] answers = new double[targets.length][];
            double[][] heldOut = new double[training.holdsOut() ? targets.length : 0][n];
            for (int c = 0; c < targets.length; c++) {
                double[] dual = Cholesky.solve(factor, Triangles.column(factor, n + c));
                answers[c] = plus(
                        Stats.select(VectorMath.combination(dual, kernel), training.asked()),
                        means[c] + CONSTANT * Arrays.stream(dual).sum());
                for (int row = 0; row < precisions.length; row++) {
                    heldOut[c][row] = targets[c][row] - dual[row] / precisions[row];
                }
            }
            found.add(new StandIn(answers, heldOut));
        }
        return found;
    }

    /** The Cholesky factor of a copy with more on its diagonal: that much, or as much more as rounding calls for. */
    static double[][] factorised(double[][] system, IntToDoubleFunction diagonal) {
        for (double more = 1; Double.isFinite(more); more *= 100) {
            double[][] factor = copy(system);
            for (int k = 0; k < factor.length; k++) {
                factor[k][k] += more * diagonal.applyAsDouble(k);
            }
            if (Cholesky.factorise(factor)) {
                return factor;
            }
        }
        throw new BadInputException(
                "The stand-ins cannot be fitted to these numbers. If the data hold huge ones, rescale them.");
    }

    private static double[] weighed(double[] values, double mean, double[] weights) {
        double[] weighed = new double[values.length];
        Arrays.setAll(weighed, row -> Math.sqrt(weights[row]) * (values[row] - mean));
        return weighed;
    }

    private static double[] plus(double[] values, double shift) {
        for (int k = 0; k < values.length; k++) {
            values[k] += shift;
        }
        return values;
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
