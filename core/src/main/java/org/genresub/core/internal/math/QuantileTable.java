package org.genresub.core.internal.math;

import com.google.common.primitives.Doubles;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Quantile functions that are fast enough to integrate with, to about seven digits. Commons Math finds each quantile by
 * a root search; here a spline gives a smooth transform s of the variable from its normal score Φ⁻¹(F).
 */
public final class QuantileTable {
    private static final double LARGEST_SCORE = 8.3;
    private static final double SPACING = 0.04;

    private QuantileTable() {}

    /** Student's t with at least one degree of freedom. */
    public static DoubleUnaryOperator studentT(double freedom) {
        DoubleUnaryOperator asinh = tabulate(0, SPACING, s -> {
            double square = Math.sinh(s) * Math.sinh(s);
            double tails = square < freedom
                    ? RegularizedBeta.complement(square / (freedom + square), 0.5, freedom / 2)
                    : RegularizedBeta.value(freedom / (freedom + square), freedom / 2, 0.5);
            return -Math.signum(s) * Normal.quantile(tails / 2);
        });
        return u -> Math.sinh(asinh.applyAsDouble(u));
    }

    /** The chi-squared law with at least one degree of freedom. */
    public static DoubleUnaryOperator chiSquared(double freedom) {
        DoubleUnaryOperator log = tabulate(Math.log(freedom), SPACING * Math.sqrt(2 / freedom), s -> {
            double half = Math.exp(s) / 2;
            return half < freedom / 2
                    ? Normal.quantile(RegularizedGamma.P.value(freedom / 2, half))
                    : -Normal.quantile(RegularizedGamma.Q.value(freedom / 2, half));
        });
        return u -> Math.exp(log.applyAsDouble(u));
    }

    /** Marches out from {@code start} both ways, in steps that keep the scores evenly spaced. */
    private static DoubleUnaryOperator tabulate(double start, double firstStep, DoubleUnaryOperator scoreOf) {
        Map<Double, Double> nodes = new TreeMap<>(Map.of(scoreOf.applyAsDouble(start), start));
        for (int sign = -1; sign <= 1; sign += 2) {
            double s = start;
            double step = sign * firstStep;
            for (double score = scoreOf.applyAsDouble(start); Math.abs(score) <= LARGEST_SCORE; ) {
                s += step;
                double next = scoreOf.applyAsDouble(s);
                step *= SPACING / Math.abs(next - score);
                score = next;
                nodes.put(score, s);
            }
        }
        PolynomialSplineFunction spline =
                new SplineInterpolator().interpolate(Doubles.toArray(nodes.keySet()), Doubles.toArray(nodes.values()));
        return u -> spline.value(Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, Normal.quantile(u))));
    }
}
