package org.genresub.core.internal.learn;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;

/**
 * Weighted ridge regression with a free intercept, and each row's exact leave-one-out answer. Features and targets come one after
 * another, each with its value in every row. There is one fit for each penalty.
 *
 * @param slopes for each target, one for each feature; or for a kernel, one for each row
 * @param heldOut for each target, one answer for each row; none if they were not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Ridge(double[][] slopes, double[] intercepts, double[][] heldOut) {
    /** With more features than rows, it works on the rows' inner products. */
    public static List<Ridge> onFeatures(
            double[][] features, double[][] targets, double[] weights, boolean holdsOut, double... penalties) {
        int n = weights.length;
        int p = features.length;
        if (p > n) {
            double[][] products = new double[n][n];
            Cholesky.addGram(products, features);
            double[][] rows = Triangles.transpose(features);
            return onKernel(products, targets, weights, holdsOut, penalties).stream()
                    .map(dual -> new Ridge(
                            each(targets.length, c -> VectorMath.combination(dual.slopes[c], rows)),
                            dual.intercepts,
                            dual.heldOut))
                    .toList();
        }
        double total = Arrays.stream(weights).sum();
        double[][] given = ObjectArrays.concat(features, targets, double[].class);
        double[] means = Arrays.stream(given)
                .mapToDouble(values -> Stats.mean(values, weights))
                .toArray();
        double[][] centred = each(
                given.length,
                k -> IntStream.range(0, n)
                        .mapToDouble(row -> Math.sqrt(weights[row]) * (given[k][row] - means[k]))
                        .toArray());
        double[][] normal = new double[p][given.length];
        Cholesky.addGram(normal, Triangles.transpose(centred));
        return Arrays.stream(penalties)
                .mapToObj(penalty -> {
                    double[][] factor = factorised(normal, k -> penalty);
                    Ridge fit = new Ridge(
                            each(targets.length, c -> Cholesky.solve(factor, Triangles.column(factor, p + c))),
                            new double[targets.length],
                            new double[holdsOut ? targets.length : 0][n]);
                    Arrays.setAll(fit.intercepts, c -> means[p + c] - Stats.dot(fit.slopes[c], means));
                    if (holdsOut) {
                        double[][] solved = each(p, k -> centred[k].clone());
                        Cholesky.solveTransposed(factor, solved);
                        double[] leverages = p == 0 ? new double[n] : Triangles.columnSquares(solved);
                        double[][] answers = fit.at(features, n);
                        Arrays.setAll(
                                fit.heldOut,
                                c -> IntStream.range(0, n)
                                        .mapToDouble(row -> targets[c][row]
                                                - (targets[c][row] - answers[c][row])
                                                        / Math.max(1e-12, 1 - leverages[row] - weights[row] / total))
                                        .toArray());
                    }
                    return fit;
                })
                .toList();
    }

    /** Takes at least the upper triangle of the kernel's values between the rows. */
    public static List<Ridge> onKernel(
            double[][] kernel, double[][] targets, double[] weights, boolean holdsOut, double... penalties) {
        int n = weights.length;
        double[][] system =
                each(n, row -> Doubles.concat(kernel[row], new double[] {1}, Triangles.column(targets, row)));
        return Arrays.stream(penalties)
                .mapToObj(penalty -> {
                    double[][] factor = factorised(system, row -> penalty / weights[row]);
                    double[] ones = Cholesky.solvedColumn(factor);
                    double[] ofIntercept = Cholesky.solve(factor, ones);
                    double precision = Stats.dot(ones, ones);
                    double[] precisions =
                            holdsOut ? Triangles.columnSquares(Triangles.inverseTransposed(factor)) : new double[0];
                    Ridge fit = new Ridge(
                            new double[targets.length][],
                            new double[targets.length],
                            new double[holdsOut ? targets.length : 0][n]);
                    for (int c = 0; c < targets.length; c++) {
                        double[] solved = Triangles.column(factor, n + 1 + c);
                        fit.intercepts[c] = Stats.dot(ones, solved) / precision;
                        VectorMath.addScaled(solved, -fit.intercepts[c], ones);
                        fit.slopes[c] = Cholesky.solve(factor, solved);
                        for (int row = 0; row < precisions.length; row++) {
                            fit.heldOut[c][row] = targets[c][row]
                                    - fit.slopes[c][row]
                                            / Math.max(
                                                    1e-12 * precisions[row],
                                                    precisions[row] - ofIntercept[row] * ofIntercept[row] / precision);
                        }
                    }
                    return fit;
                })
                .toList();
    }

    /** For each target, the answers at so many points, given each feature's values there, or each row's kernel's. */
    public double[][] at(double[][] features, int points) {
        return each(slopes.length, c -> {
            double[] answers = features.length == 0 ? new double[points] : VectorMath.combination(slopes[c], features);
            Arrays.setAll(answers, k -> answers[k] + intercepts[c]);
            return answers;
        });
    }

    /** Each target's answer at one point. */
    public double[] at(double[] point) {
        double[] answers = intercepts.clone();
        Arrays.setAll(answers, c -> answers[c] + Stats.dot(slopes[c], point, 0, point.length));
        return answers;
    }

    /** The Cholesky factor of a copy with more on its diagonal: that much, or as much more as rounding calls for. */
    public static double[][] factorised(double[][] system, IntToDoubleFunction diagonal) {
        for (double more = 1; Double.isFinite(more); more *= 100) {
            double[][] factor = each(system.length, k -> system[k].clone());
            for (int k = 0; k < factor.length; k++) {
                factor[k][k] += more * diagonal.applyAsDouble(k);
            }
            if (Cholesky.factorise(factor)) {
                return factor;
            }
        }
        throw new BadInputException(
                "No regression can be fitted to these numbers. If the data hold huge ones, rescale them.");
    }

    private static double[][] each(int count, IntFunction<double[]> values) {
        return IntStream.range(0, count).mapToObj(values).toArray(double[][]::new);
    }
}
