package org.genresub.core.internal.integration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Predictor;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.table.FeatureColumns;

/**
 * The gradient and half-Hessian of a polynomial of degree at most 2, read off its predictions. Differences are exact for
 * such a polynomial at any step, so the steps are as large as the data, which keeps rounding small.
 *
 * <p>A model may accept only valid labels. The step in an indicator is therefore a change to its label, and is taken only
 * to learn how that label changes the slopes of the other columns.
 */
final class QuadraticExpansion {
    private final Predictor model;
    private final Dataset sample;
    private final double[] centre;
    private final double[] step;
    private final double[] slope;

    /** The columns that are stepped along. */
    private final int[] moving;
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
        boolean[] fixed = fixedIndicators(sample, matrices);
        moving = IntStream.range(0, d).filter(j -> !fixed[j]).toArray();
        Arrays.setAll(step, j -> fixed[j] ? 1 : stepFor(j, Math.abs(reach[j])));
        double here = predict(centre)[0];
        double[] up = predictStepped(centre, 1, moving.length);
        double[] down = predictStepped(centre, -1, moving.length);
        slope = new double[d];
        halfHessian = new double[degree == 2 ? d : 0][d + 1];
        for (int m = 0; m < moving.length; m++) {
            slope[moving[m]] = (up[m] - down[m]) / (2 * step[moving[m]]);
            if (degree == 2) {
                setCurvature(m, here, up, down[m]);
            }
        }
        for (FeatureColumns columns : FeatureColumns.of(sample)) {
            if (degree == 2 && fixed[columns.first()]) {
                setLabelEffects(columns.first(), columns.end(), here, up);
            }
        }
    }

    /** Marks the columns of each text feature that no kernel moves. */
    private static boolean[] fixedIndicators(Dataset sample, KernelMatrices matrices) {
        boolean[] fixed = new boolean[sample.dimension()];
        if (sample.features().stream().allMatch(Feature::isNumeric)) {
            return fixed;
        }
        double[] variances = new double[matrices.dimension()];
        for (int row = 0; row < sample.rows(); row++) {
            VectorMath.addScaled(variances, 1, matrices.variances(row));
        }
        for (FeatureColumns columns : FeatureColumns.of(sample)) {
            boolean still = !columns.feature().isNumeric()
                    && Arrays.stream(columns.in(variances)).sum() == 0;
            Arrays.fill(fixed, columns.first(), columns.end(), still);
        }
        return fixed;
    }

    /** Sets how each label that some row has, in place of the centre's, changes the slopes. */
    private void setLabelEffects(int from, int to, double here, double[] up) {
        for (int j = from; j < to; j++) {
            if (centre[j] == 0 && Stats.mean(sample.column(j)) > 0) {
                double[] relabelled = centre.clone();
                Arrays.fill(relabelled, from, to, 0);
                relabelled[j] = 1;
                double there = predict(relabelled)[0];
                double[] both = predictStepped(relabelled, 1, moving.length);
                for (int m = 0; m < moving.length; m++) {
                    halfHessian[j][moving[m]] = ((both[m] - there) - (up[m] - here)) / 2 / step[moving[m]];
                }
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

    /** Sets A_jk by second differences, for the m-th moving column j and those up to it. */
    private void setCurvature(int m, double here, double[] up, double down) {
        int j = moving[m];
        halfHessian[j][j] = ((up[m] - here) + (down - here)) / step[j] / 2;
        double[] corner = centre.clone();
        corner[j] += step[j];
        double[] both = predictStepped(corner, 1, m);
        for (int before = 0; before < m; before++) {
            int k = moving[before];
            double mixed = ((both[before] - up[m]) - (up[before] - here)) / 2;
            halfHessian[j][k] = mixed / step[k];
            halfHessian[k][j] = mixed / step[j];
        }
    }

    /** The predictions at {@code from} + sign · step_j e_j, for the first {@code count} moving columns j. */
    private double[] predictStepped(double[] from, int sign, int count) {
        int d = from.length;
        double[] values = new double[count];
        int batch = Evaluation.batchSize(d);
        for (int first = 0; first < count; first += batch) {
            int size = Math.min(batch, count - first);
            double[] points = new double[size * d];
            for (int k = 0; k < size; k++) {
                System.arraycopy(from, 0, points, k * d, d);
                points[k * d + moving[first + k]] += sign * step[moving[first + k]];
            }
            System.arraycopy(predict(points), 0, values, first, size);
        }
        return values;
    }

    private double[] predict(double[] points) {
        return Evaluation.predictions(model, sample, points, k -> 0, "near");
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
