package org.genresub.core.internal.integration;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Integrand;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;

/** A product of Gauss–Hermite rules, with its nodes carried into the unit cube by Φ. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TensorRule(int dimension, double[] nodes, double[] weights) {
    private static final double MAX_POINTS = 1e9;

    /** The rule for an integrand, or a refusal if it is too large to finish. */
    static TensorRule affordable(Integrand integrand, int count) {
        double points = integrand.rows() * Math.pow(count, integrand.dimension());
        if (points > MAX_POINTS) {
            throw new BadInputException("A tensor rule with " + count + " nodes in each of " + integrand.dimension()
                    + " dimensions takes " + (Double.isFinite(points) ? Numbers.count(points) : "over 1e308")
                    + " predictions for " + integrand.rows()
                    + " rows; the limit is " + Numbers.count(MAX_POINTS) + ". Use the integrator sobol.");
        }
        return hermite(integrand.dimension(), count);
    }

    static TensorRule hermite(int dimension, int count) {
        if (count == 1) {
            return new TensorRule(dimension, new double[] {0.5}, new double[] {1});
        }
        // Commons Math's weight is exp(−t²), so z = √2 t is standard normal.
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(count);
        double[] nodes = new double[count];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            nodes[k] = Math.min(Math.nextDown(1.0), Normal.cdf(Math.sqrt(2) * rule.getPoint(k)));
            weights[k] = rule.getWeight(k) / Math.sqrt(Math.PI);
        }
        return new TensorRule(dimension, nodes, weights);
    }

    /** Each row's integral. */
    double[] integrate(Integrand integrand, Context context) {
        EmpiricalMeasure measure = integrand.measure();
        boolean gaussian = measure.factors()
                .map(factors -> factors.kernels().isGaussian())
                .orElse(measure.jointGaussian().isPresent());
        if (gaussian || dimension == 0 || nodes.length % 2 == 0) {
            return sum(integrand, context);
        }
        // A measure may choose between two laws at u = ½. The heavy middle node then belongs to both.
        double[] below = withMiddleAt(Math.nextDown(0.5)).sum(integrand, context);
        double[] above = withMiddleAt(Math.nextUp(0.5)).sum(integrand, context);
        Arrays.setAll(above, row -> (below[row] + above[row]) / 2);
        return above;
    }

    private TensorRule withMiddleAt(double u) {
        double[] moved = nodes.clone();
        moved[moved.length / 2] = u;
        return new TensorRule(dimension, moved, weights);
    }

    private double[] sum(Integrand integrand, Context context) {
        int size = (int) Math.round(Math.pow(nodes.length, dimension));
        int batch = Evaluation.batchSize(dimension);
        int taskRows = Math.max(1, batch / size);
        double[] integrals = new double[integrand.rows()];
        context.forEach(Stats.blocks(integrals.length, taskRows), task -> {
            int first = task * taskRows;
            int total = Math.min(taskRows, integrals.length - first) * size;
            for (int done = 0; done < total; done += batch) {
                int[] rows = new int[Math.min(batch, total - done)];
                double[] u = new double[rows.length * dimension];
                double[] products = new double[rows.length];
                for (int k = 0; k < rows.length; k++) {
                    rows[k] = first + (done + k) / size;
                    products[k] = point((done + k) % size, u, k * dimension);
                }
                double[] values = integrand.evaluate(rows, u);
                for (int k = 0; k < rows.length; k++) {
                    integrals[rows[k]] += products[k] * values[k];
                }
            }
        });
        return integrals;
    }

    /** Writes the point with this index and returns its weight. */
    private double point(int index, double[] u, int offset) {
        double weight = 1;
        int digits = index;
        for (int j = 0; j < dimension; j++) {
            u[offset + j] = nodes[digits % nodes.length];
            weight *= weights[digits % nodes.length];
            digits /= nodes.length;
        }
        return weight;
    }
}
