package org.genresub.core.internal.linear;

import java.util.Arrays;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;

/** A sample's monomials, each centred and, if asked, divided by its sample standard deviation. */
public final class DesignMatrix {
    private final Dataset sample;
    private final PolynomialBasis basis;
    private final double[] means;
    private final double[] factors;
    private final double targetMean;
    private final double[] weights;

    /** The design in which all rows count alike. */
    public DesignMatrix(Dataset sample, PolynomialBasis basis, boolean scaled) {
        this(sample, basis, scaled, ones(sample.rows()));
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The design with the rows' weights. For a penalty it has every level of a text feature, and is not divided. */
    public static DesignMatrix weighted(Dataset sample, int degree, boolean penalised) {
        return new DesignMatrix(
                sample, PolynomialBasis.weighted(sample, degree, penalised), !penalised, Stats.weights(sample));
    }

    private DesignMatrix(Dataset sample, PolynomialBasis basis, boolean scaled, double[] weights) {
        this.sample = sample;
        this.basis = basis;
        this.weights = weights;
        targetMean = Stats.mean(sample.targets(), weights);
        int n = sample.rows();
        means = new double[basis.size()];
        factors = new double[basis.size()];
        double[] squares = new double[basis.size()];
        double[] terms = new double[basis.size()];
        double[] x = new double[sample.dimension()];
        double total = 0;
        for (int i = 0; i < n; i++) {
            sample.copyX(i, x, 0);
            basis.expand(x, 0, terms);
            total += weights[i];
            double share = weights[i] / total;
            for (int t = 0; t < terms.length; t++) {
                double deviation = terms[t] - means[t];
                means[t] += deviation * share;
                squares[t] += weights[i] * deviation * (terms[t] - means[t]);
            }
        }
        for (int t = 0; t < terms.length; t++) {
            double sd = Math.sqrt(squares[t] / (total / n * Math.max(1, n - 1)));
            if (!Double.isFinite(sd)) {
                throw new BadInputException("The monomials overflow. Rescale the features or use a lower degree.");
            }
            factors[t] = basis.isConstant(means[t], sd) ? 0 : scaled ? 1 / sd : 1;
        }
    }

    public Dataset sample() {
        return sample;
    }

    /** The number of columns, the intercept not counted. */
    public int size() {
        return means.length;
    }

    public double targetMean() {
        return targetMean;
    }

    /** Writes the design's row for the point that starts at {@code offset}. */
    public void row(double[] points, int offset, double[] terms) {
        basis.expand(points, offset, terms);
        for (int t = 0; t < means.length; t++) {
            terms[t] = (terms[t] - means[t]) * factors[t];
        }
    }

    /** The predictions of these coefficients at several points. */
    public double[] predict(double[] coefficients, double[] points, int dimension) {
        Evaluation.requireColumns(sample.dimension(), dimension);
        double[] terms = new double[size()];
        double[] predictions = new double[points.length / dimension];
        for (int i = 0; i < predictions.length; i++) {
            row(points, i * dimension, terms);
            predictions[i] = targetMean + Stats.dot(coefficients, terms);
        }
        return predictions;
    }

    /** The design's rows with the centred target after each, times the root of the row's weight. */
    public TruncatedSvd.Rows rows() {
        double[] x = new double[sample.dimension()];
        return (i, row) -> {
            sample.copyX(i, x, 0);
            row(x, 0, row);
            row[size()] = sample.y(i) - targetMean;
            double root = Math.sqrt(weights[i]);
            for (int t = 0; root != 1 && t <= size(); t++) {
                row[t] *= root;
            }
        };
    }

    public TruncatedSvd decompose() {
        return TruncatedSvd.of(sample.rows(), size(), rows(), basis.resolution(), sample.rows() - 1);
    }
}
