package org.genresub.predictors.internal.network;

import java.util.Arrays;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.Lbfgs;

/**
 * Evaluates a tanh network and its gradient, with scratch space for one thread. The weights are packed as d + 1 rows into
 * the hidden units (the last holds their biases), one row out of them, and the output's bias.
 */
final class Network {
    private static final int BLOCK_ROWS = 128;

    private final int inputs;
    private final int hidden;
    private final int out;

    Network(int inputs, int hidden) {
        this.inputs = inputs;
        this.hidden = hidden;
        out = (inputs + 1) * hidden;
    }

    /** Glorot and Bengio's uniform start. */
    double[] randomWeights(RandomStream random) {
        double[] weights = new double[out + hidden + 1];
        Arrays.setAll(weights, k -> (2 * random.nextDouble() - 1) * Math.sqrt(6.0 / (hidden + (k < out ? inputs : 1))));
        return weights;
    }

    double[] predict(double[] weights, double[] points, Standardiser scaling) {
        double[] predictions = new double[points.length / inputs];
        int rows = Math.min(BLOCK_ROWS, predictions.length);
        double[][] columns = new double[inputs][rows];
        double[][] units = new double[hidden][rows];
        double[] outputs = new double[rows];
        for (int first = 0; first < predictions.length; first += rows) {
            int count = Math.min(rows, predictions.length - first);
            for (int j = 0; j < inputs; j++) {
                for (int i = 0; i < count; i++) {
                    columns[j][i] = (points[(first + i) * inputs + j] - scaling.centre(j)) * scaling.factor(j);
                }
            }
            forward(weights, columns, units, outputs);
            System.arraycopy(outputs, 0, predictions, first, count);
        }
        return predictions;
    }

    /** (weighted RSS + decay · Σw²) over twice the rows' total weight, with the biases free. */
    Lbfgs.Objective objective(double[] z, double[] y, double[] rowWeights, double decay) {
        int n = y.length;
        Memory.require(
                (double) n * (hidden + inputs),
                "Training " + Words.count(hidden, "unit") + " on " + Words.count(n, "row"),
                "Use fewer units.");
        double[][] columns = new double[inputs][n];
        for (int k = 0; k < z.length; k++) {
            columns[k % inputs][k / inputs] = z[k];
        }
        double[][] units = new double[hidden][n];
        double[] errors = new double[n];
        double[] residuals = new double[n];
        double total = Arrays.stream(rowWeights).sum();
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return (weights, gradient) -> {
            forward(weights, columns, units, errors);
            VectorMath.addScaled(errors, -1, y);
            Arrays.fill(residuals, 0);
            VectorMath.addProducts(residuals, rowWeights, errors, n);
            double value = Stats.dot(residuals, errors, 0, n);
            gradient[out + hidden] = Stats.dot(residuals, ones, 0, n);
            for (int h = 0; h < hidden; h++) {
                gradient[out + h] = Stats.dot(residuals, units[h], 0, n);
                backward(units[h], residuals, weights[out + h]);
                for (int j = 0; j <= inputs; j++) {
                    gradient[j * hidden + h] = Stats.dot(units[h], j < inputs ? columns[j] : ones, 0, n);
                }
            }
            for (int k = 0; k < weights.length; k++) {
                double penalty = k < inputs * hidden || (k >= out && k < out + hidden) ? decay * weights[k] : 0;
                value += penalty * weights[k];
                gradient[k] = (gradient[k] + penalty) / total;
            }
            return value / (2 * total);
        };
    }

    private void forward(double[] weights, double[][] columns, double[][] units, double[] outputs) {
        Arrays.fill(outputs, weights[out + hidden]);
        for (int h = 0; h < hidden; h++) {
            Arrays.fill(units[h], weights[inputs * hidden + h]);
            for (int j = 0; j < inputs; j++) {
                VectorMath.addScaled(units[h], weights[j * hidden + h], columns[j]);
            }
            tanh(units[h]);
            VectorMath.addScaled(outputs, weights[out + h], units[h]);
        }
    }

    /** tanh a = 1 − 2 / (e^2a + 1), which vectorises where Math.tanh does not. */
    private static void tanh(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.min(2 * values[i], 60);
        }
        VectorMath.exp(values, values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = 1 - 2 / (values[i] + 1);
        }
    }

    /** Replaces a unit's outputs by the derivatives of RSS/2 in its inputs. */
    private static void backward(double[] unit, double[] residuals, double weight) {
        for (int i = 0; i < unit.length; i++) {
            unit[i] = weight * residuals[i] * (1 - unit[i] * unit[i]);
        }
    }
}
