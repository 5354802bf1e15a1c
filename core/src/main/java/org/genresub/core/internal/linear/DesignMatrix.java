package org.genresub.core.internal.linear;

import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;

/** A sample's monomials, each centred and, if asked, divided by its sample standard deviation. */
public final class DesignMatrix {
    private final Dataset sample;
    private final PolynomialBasis basis;
    private final double[] means;
    private final double[] factors;
    private final double targetMean;

    public DesignMatrix(Dataset sample, PolynomialBasis basis, boolean scaled) {
        this.sample = sample;
        this.basis = basis;
        targetMean = Stats.mean(sample.targets());
        int n = sample.rows();
        means = new double[basis.size()];
        factors = new double[basis.size()];
        double[] squares = new double[basis.size()];
        double[] terms = new double[basis.size()];
        double[] x = new double[sample.dimension()];
        for (int i = 0; i < n; i++) {
            sample.copyX(i, x, 0);
            basis.expand(x, 0, terms);
            double share = 1.0 / (i + 1);
            for (int t = 0; t < terms.length; t++) {
                double deviation = terms[t] - means[t];
                means[t] += deviation * share;
                squares[t] += deviation * (terms[t] - means[t]);
            }
        }
        for (int t = 0; t < terms.length; t++) {
            double sd = Math.sqrt(squares[t] / Math.max(1, n - 1));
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

    /** The design's rows with the centred target after each. */
    public TruncatedSvd.Rows rows() {
        double[] x = new double[sample.dimension()];
        return (i, row) -> {
            sample.copyX(i, x, 0);
            row(x, 0, row);
            row[size()] = sample.y(i) - targetMean;
        };
    }

    public TruncatedSvd decompose() {
        return TruncatedSvd.of(sample.rows(), size(), rows(), basis.resolution(), sample.rows() - 1);
    }
}
