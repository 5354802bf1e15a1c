package org.genresub.core.internal.integration;

import org.genresub.core.Dataset;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Predictor;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.io.Memory;

/**
 * The gradient and half-Hessian of a polynomial of degree at most 2, read off its predictions. Differences are exact for
 * such a polynomial at any step, so the steps are as large as the data, which keeps rounding small.
 */
final class QuadraticExpansion {
    private final Predictor model;
    private final Dataset sample;
    private final double[] centre;
    private final double[] step;
    private final double[] slope;
    /** Row j of A times step j, since A itself can overflow in extreme units. It ends with a zero for y. */
    private final double[][] halfHessian;

    QuadraticExpansion(Predictor model, int degree, Dataset sample, KernelMatrices matrices) {
        this.model = model;
        this.sample = sample;
        int d = sample.dimension();
        if (degree == 2) {
            Memory.require(
                    (double) d * d, "A quadratic's Hessian in " + d + " dimensions", "Use the sobol integrator.");
        }
        centre = sample.x(0);
        step = new double[d];
        double[] reach = new double[matrices.dimension()];
        for (int axis = 0; axis < matrices.rank(); axis++) {
            matrices.stepAlong(0, axis, 1, reach);
        }
        for (int j = 0; j < d; j++) {
            step[j] = stepFor(j, Math.abs(reach[j]));
        }
        double here = predictStepped(centre, 0, 1)[0];
        double[] up = predictStepped(centre, 1, d);
        double[] down = predictStepped(centre, -1, d);
        slope = new double[d];
        halfHessian = new double[degree == 2 ? d : 0][d + 1];
        for (int j = 0; j < d; j++) {
            slope[j] = (up[j] - down[j]) / (2 * step[j]);
            if (degree == 2) {
                setCurvature(j, here, up, down[j]);
            }
        }
    }

    /** A step that is exact in floating point, and as long as the data or the kernels are wide. */
    private double stepFor(int j, double kernelWidth) {
        double size = kernelWidth;
        for (int i = 0; i < sample.rows(); i++) {
            size = Math.max(size, Math.abs(sample.x(i, j) - centre[j]));
        }
        return (centre[j] + Math.max(size > 0 ? size : 1, 4 * Math.ulp(centre[j]))) - centre[j];
    }

    /** Sets A_jk for k ≤ j by second differences. */
    private void setCurvature(int j, double here, double[] up, double down) {
        halfHessian[j][j] = ((up[j] - here) + (down - here)) / step[j] / 2;
        double[] corner = centre.clone();
        corner[j] += step[j];
        double[] both = predictStepped(corner, 1, j);
        for (int k = 0; k < j; k++) {
            double mixed = ((both[k] - up[j]) - (up[k] - here)) / 2;
            halfHessian[j][k] = mixed / step[k];
            halfHessian[k][j] = mixed / step[j];
        }
    }

    /** The predictions at {@code from} + sign · step_j e_j, for the first {@code count} columns j. */
    private double[] predictStepped(double[] from, int sign, int count) {
        int d = from.length;
        double[] values = new double[count];
        int batch = Evaluation.batchSize(d);
        for (int first = 0; first < count; first += batch) {
            int size = Math.min(batch, count - first);
            double[] points = new double[size * d];
            for (int k = 0; k < size; k++) {
                System.arraycopy(from, 0, points, k * d, d);
                points[k * d + first + k] += sign * step[first + k];
            }
            System.arraycopy(Evaluation.predictions(model, sample, points, k -> 0, "near"), 0, values, first, size);
        }
        return values;
    }

    boolean isCurved() {
        return halfHessian.length > 0;
    }

    /** Writes A times one axis of a row's kernel into the first d entries of {@code product}. */
    void curveAxis(KernelMatrices matrices, int row, int axis, double[] product) {
        for (int j = 0; j < halfHessian.length; j++) {
            product[j] = matrices.dot(row, axis, halfHessian[j]) / step[j];
        }
    }

    /** Writes the gradient at x into the first d entries of {@code gradient}. */
    void gradient(double[] x, double[] gradient) {
        System.arraycopy(slope, 0, gradient, 0, slope.length);
        for (int j = 0; j < halfHessian.length; j++) {
            double offset = 2 * (x[j] - centre[j]) / step[j];
            for (int k = 0; k < slope.length; k++) {
                gradient[k] += offset * halfHessian[j][k];
            }
        }
    }
}
