package org.genresub.posterior;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.internal.linear.DesignMatrix;
import org.genresub.core.internal.linear.PolynomialBasis;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.QuantileTable;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;

/** Student's t with ν = n − p degrees of freedom around the least-squares fit, with variance RSS/(ν − 2) · (1 + leverage). */
final class JeffreysPredictive implements FittedLaw {
    private final DesignMatrix design;
    private final TruncatedSvd fit;
    private final double[] coefficients;
    private final int degree;
    private final int freedom;
    private final Supplier<DoubleUnaryOperator> studentT;

    JeffreysPredictive(Dataset sample, int degree) {
        this.degree = degree;
        design = new DesignMatrix(sample, PolynomialBasis.standardised(sample, degree), true);
        fit = design.decompose();
        coefficients = fit.coefficients(0);
        int left = sample.rows() - fit.rank() - 1;
        if (left <= 2) {
            throw new BadInputException(
                    "bayes-polynomial with prior=jeffreys needs 3 more rows than coefficients, but there are "
                            + Words.count(sample.rows(), "row") + " for "
                            + Words.count(design.size() + 1L, "coefficient") + ". Use prior=weak or a lower degree.");
        }
        freedom = left;
        studentT = Suppliers.memoize(() -> QuantileTable.studentT(left));
    }

    @Override
    public Distribution at(double[] x) {
        double[] row = new double[design.size()];
        design.row(x, 0, row);
        double mean = design.targetMean() + Stats.dot(coefficients, row);
        double squares = fit.residualSquares() * (1 + 1.0 / design.sample().rows() + fit.leverage(row));
        double scale = Math.sqrt(squares / freedom);
        return Distribution.of(
                new Distribution.Moments(mean, squares / (freedom - 2)),
                u -> mean + scale * studentT.get().applyAsDouble(u));
    }

    @Override
    public Map<String, Object> details() {
        return Map.of("degree", degree);
    }
}
