package org.genresub.standin.internal.bank;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genresub.core.Context;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/**
 * Penalised logistic regressions by Newton's method, multinomial beyond two classes. A row's held-out logits are one
 * Newton step from the fit to all rows (Rad and Maleki, 2020).
 */
final class LogisticStandIns {
    /** Each fit starts from the one before. */
    private static final double[] PENALTIES = {10, 1, 0.02};

    /** Keeps the intercept of a class with no row finite. */
    private static final double INTERCEPT_PENALTY = 0.01;

    private static final double MOST_OPERATIONS = 1e9;
    private static final int MOST_STEPS = 40;

    private final double[][] features;
    private final double[][] rows;
    private final double[][] targets;
    private final double[] weights;
    private final int width;
    private final int outputs;

    private LogisticStandIns(Training training) {
        double[][] axes = training.design().axes;
        features = Arrays.copyOf(axes, axes.length + 1);
        features[axes.length] =
                DoubleStream.generate(() -> 1).limit(axes[0].length).toArray();
        rows = Triangles.transpose(Stats.select(features, training.train()));
        targets = Triangles.transpose(training.targets());
        weights = training.weights();
        width = features.length;
        outputs = targets[0].length;
    }

    static boolean suits(Design design) {
        double size = (design.axes.length + 1.0) * design.targets.length;
        return design.sample.task() == Task.CLASSIFICATION
                && size * size * (design.rows() + size / 3) <= MOST_OPERATIONS;
    }

    static List<StandIn> fit(Training training, Context unused) {
        LogisticStandIns problem = new LogisticStandIns(training);
        double[] slopes = new double[problem.outputs * problem.width];
        List<StandIn> found = new ArrayList<>();
        for (double penalty : PENALTIES) {
            double[][] factor = problem.minimise(slopes, penalty);
            double[][] answers = IntStream.range(0, problem.outputs)
                    .mapToObj(c -> Stats.select(
                            VectorMath.combination(
                                    Arrays.copyOfRange(slopes, c * problem.width, (c + 1) * problem.width),
                                    problem.features),
                            training.asked()))
                    .toArray(double[][]::new);
            found.add(new StandIn(
                    probabilities(answers),
                    training.holdsOut() ? probabilities(problem.heldOut(slopes, factor)) : new double[0][]));
        }
        return found;
    }

    /** Improves the slopes in place, and returns the Cholesky factor of the cost's Hessian. */
    private double[][] minimise(double[] slopes, double penalty) {
        for (int step = 0; ; step++) {
            Cancellation.check();
            double[][] factor = Ridges.factorised(newtonSystem(slopes, penalty), k -> penalty(k, penalty));
            double[] solved = Cholesky.solvedColumn(factor);
            if (step == MOST_STEPS || Stats.dot(solved, solved) < 1e-6) {
                return factor;
            }
            double[] change = Cholesky.solve(factor, solved);
            double before = cost(slopes, penalty);
            VectorMath.addScaled(slopes, -1, change);
            for (double length = 1; length > 1e-6 && !(cost(slopes, penalty) < before); length /= 2) {
                VectorMath.addScaled(slopes, length / 2, change);
            }
        }
    }

    private double penalty(int slope, double penalty) {
        return slope % width == width - 1 ? INTERCEPT_PENALTY : penalty;
    }

    private double cost(double[] slopes, double penalty) {
        double cost = IntStream.range(0, slopes.length)
                .mapToDouble(k -> penalty(k, penalty) * slopes[k] * slopes[k] / 2)
                .sum();
        for (int row = 0; row < rows.length; row++) {
            double[] logits = logits(slopes, row);
            cost += weights[row] * (-Stats.dot(logits, targets[row]) + toProbabilities(logits));
        }
        return cost;
    }

    /** The upper triangle of the likelihood's Hessian, with the cost's gradient as a last column. */
    private double[][] newtonSystem(double[] slopes, double penalty) {
        int size = slopes.length;
        double[][] system = new double[size][size + 1];
        double[][] chances = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            chances[row] = logits(slopes, row);
            toProbabilities(chances[row]);
        }
        for (int c = 0; c < outputs; c++) {
            for (int other = c; other < outputs; other++) {
                double[][] block = block(chances, c, other);
                for (int j = 0; j < width; j++) {
                    for (int k = 0; k < width; k++) {
                        system[c * width + j][other * width + k] =
                                (c == other ? 1 : -1) * block[Math.min(j, k)][Math.max(j, k)];
                    }
                }
            }
            double[] misses = new double[rows.length];
            for (int row = 0; row < rows.length; row++) {
                misses[row] = weights[row] * (chances[row][c] - targets[row][c]);
            }
            double[] gradient = VectorMath.combination(misses, rows);
            for (int k = c * width; k < (c + 1) * width; k++) {
                system[k][size] = gradient[k % width] + penalty(k, penalty) * slopes[k];
            }
        }
        return system;
    }

    /** The upper triangle of the size of one block of the Hessian. */
    private double[][] block(double[][] chances, int c, int other) {
        double[][] scaled = new double[rows.length][width];
        for (int row = 0; row < rows.length; row++) {
            VectorMath.addScaled(scaled[row], Math.sqrt(Math.abs(curvature(chances[row], row, c, other))), rows[row]);
        }
        double[][] block = new double[width][width];
        Cholesky.addGram(block, scaled);
        return block;
    }

    private double curvature(double[] chances, int row, int c, int other) {
        return weights[row] * chances[c] * ((c == other ? 1 : 0) - chances[other]);
    }

    /** With H = X A⁻¹ Xᵀ at a row, W its curvature and g its gradient, leaving it out adds (I − HW)⁻¹Hg to its logits. */
    private double[][] heldOut(double[] slopes, double[][] factor) {
        double[][] heldOut = new double[rows.length][];
        double[][] negativeInverse = Triangles.negativeInverse(factor);
        for (int row = 0; row < rows.length; row++) {
            heldOut[row] = logits(slopes, row);
            double[] chances = heldOut[row].clone();
            toProbabilities(chances);
            DMatrixRMaj leverage = leverage(negativeInverse, rows[row]);
            DMatrixRMaj curvature = new DMatrixRMaj(outputs, outputs);
            DMatrixRMaj gradient = new DMatrixRMaj(outputs, 1);
            for (int c = 0; c < outputs; c++) {
                gradient.set(c, weights[row] * (chances[c] - targets[row][c]));
                for (int other = 0; other < outputs; other++) {
                    curvature.set(c, other, curvature(chances, row, c, other));
                }
            }
            DMatrixRMaj slack = CommonOps_DDRM.identity(outputs);
            CommonOps_DDRM.multAdd(-1, leverage, curvature, slack);
            DMatrixRMaj change = new DMatrixRMaj(outputs, 1);
            if (CommonOps_DDRM.solve(slack, CommonOps_DDRM.mult(leverage, gradient, null), change)) {
                VectorMath.addScaled(heldOut[row], 1, change.data);
            }
        }
        return Triangles.transpose(heldOut);
    }

    private DMatrixRMaj leverage(double[][] negativeInverse, double[] x) {
        DMatrixRMaj leverage = new DMatrixRMaj(outputs, outputs);
        for (int c = 0; c < outputs; c++) {
            for (int other = c; other < outputs; other++) {
                double sum = 0;
                for (int j = 0; j < width; j++) {
                    double[] entries = negativeInverse[c * width + j];
                    double along = c == other ? -entries[c * width + j] * x[j] / 2 : 0;
                    for (int k = c == other ? j : 0; k < width; k++) {
                        along += entries[other * width + k] * x[k];
                    }
                    sum -= (c == other ? 2 : 1) * x[j] * along;
                }
                leverage.set(c, other, sum);
                leverage.set(other, c, sum);
            }
        }
        return leverage;
    }

    private double[] logits(double[] slopes, int row) {
        double[] logits = new double[outputs];
        for (int c = 0; c < outputs; c++) {
            for (int j = 0; j < width; j++) {
                logits[c] += slopes[c * width + j] * rows[row][j];
            }
        }
        return logits;
    }

    private static double[][] probabilities(double[][] logits) {
        double[][] points = Triangles.transpose(logits);
        Arrays.stream(points).forEach(LogisticStandIns::toProbabilities);
        return Triangles.transpose(points);
    }

    /**
     * Replaces logits by probabilities, and returns the logarithm of the sum of all classes' exponentials. A single logit
     * stands against one of 0.
     */
    private static double toProbabilities(double[] logits) {
        double greatest = Math.max(Doubles.max(logits), logits.length == 1 ? 0 : Double.NEGATIVE_INFINITY);
        double sum = logits.length == 1 ? Math.exp(-greatest) : 0;
        for (int c = 0; c < logits.length; c++) {
            logits[c] = Math.exp(logits[c] - greatest);
            sum += logits[c];
        }
        for (int c = 0; c < logits.length; c++) {
            logits[c] /= sum;
        }
        return greatest + Math.log(sum);
    }
}
