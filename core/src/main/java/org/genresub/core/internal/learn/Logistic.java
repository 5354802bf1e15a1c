package org.genresub.core.internal.learn;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;

/**
 * Penalised logistic regressions by Newton's method, multinomial beyond two classes. A row's held-out logits are one
 * Newton step from the fit to all rows (Rad and Maleki, 2020).
 */
public final class Logistic {
    /** Keeps the intercept of a class with no row finite. */
    private static final double INTERCEPT_PENALTY = 0.01; // judgement

    private static final int MOST_STEPS = 40; // numerical

    private final double[][] rows;
    private final double[][] targets;
    private final double[] weights;
    private final int width;
    private final int outputs;

    private final double[] slopes;
    private double[][] factor = new double[0][];

    /** Takes features and class indicators, each with its value in every row. Of two classes, one indicator is enough. */
    public Logistic(double[][] features, double[][] indicators, double[] weights) {
        rows = Triangles.transpose(withIntercept(features));
        targets = Triangles.transpose(indicators);
        this.weights = weights;
        width = features.length + 1;
        outputs = indicators.length;
        slopes = new double[outputs * width];
    }

    private static double[][] withIntercept(double[][] features) {
        return ObjectArrays.concat(
                features,
                DoubleStream.generate(() -> 1).limit(features[0].length).toArray());
    }

    /** For each indicator, the last fit's probabilities at some points, given each feature's values there. */
    public double[][] at(double[][] features) {
        double[][] all = withIntercept(features);
        return probabilities(IntStream.range(0, outputs)
                .mapToObj(c -> VectorMath.combination(Arrays.copyOfRange(slopes, c * width, (c + 1) * width), all))
                .toArray(double[][]::new));
    }

    /** Fits with this penalty, starting from the last fit. */
    public void fit(double penalty) {
        for (int step = 0; ; step++) {
            Cancellation.check();
            factor = Ridge.factorised(newtonSystem(penalty), k -> penalty(k, penalty));
            double[] solved = Cholesky.solvedColumn(factor);
            if (step == MOST_STEPS || Stats.dot(solved, solved) < 1e-6) {
                return;
            }
            double[] change = Cholesky.solve(factor, solved);
            double before = cost(penalty);
            VectorMath.addScaled(slopes, -1, change);
            for (double length = 1; length > 1e-6 && !(cost(penalty) < before); length /= 2) {
                VectorMath.addScaled(slopes, length / 2, change);
            }
        }
    }

    private double penalty(int slope, double penalty) {
        return slope % width == width - 1 ? INTERCEPT_PENALTY : penalty;
    }

    private double cost(double penalty) {
        double cost = IntStream.range(0, slopes.length)
                .mapToDouble(k -> penalty(k, penalty) * slopes[k] * slopes[k] / 2)
                .sum();
        for (int row = 0; row < rows.length; row++) {
            double[] logits = logits(row);
            cost += weights[row] * (-Stats.dot(logits, targets[row]) + toProbabilities(logits));
        }
        return cost;
    }

    /** The upper triangle of the likelihood's Hessian, with the cost's gradient as a last column. */
    private double[][] newtonSystem(double penalty) {
        int size = slopes.length;
        double[][] system = new double[size][size + 1];
        double[][] chances = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            chances[row] = logits(row);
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

    /** For each indicator, the last fit's held-out probabilities. With H = X A⁻¹ Xᵀ at a row, W its curvature and g its gradient, leaving it out adds (I − HW)⁻¹Hg to its logits. */
    public double[][] heldOut() {
        double[][] heldOut = new double[rows.length][];
        double[][] negativeInverse = Triangles.negativeInverse(factor);
        for (int row = 0; row < rows.length; row++) {
            heldOut[row] = logits(row);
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
        return probabilities(Triangles.transpose(heldOut));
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

    private double[] logits(int row) {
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
        Arrays.stream(points).forEach(Logistic::toProbabilities);
        return Triangles.transpose(points);
    }

    /**
     * Replaces logits by probabilities, and returns the logarithm of the sum of all classes' exponentials. A single logit
     * stands against one of 0.
     */
    static double toProbabilities(double[] logits) {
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
