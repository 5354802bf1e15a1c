package org.genresub.kernels.internal.scaled;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.internal.math.MomentEquation;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Sobol;
import org.genresub.core.internal.text.Numbers;

/** The draws with which the {@link MomentEquation} is solved for a family of kernels. */
final class NoiseDistance {
    private static final int DRAWS = 8192;

    /** Beyond this the closed form can cost n² terms. */
    private static final int LARGEST_CLOSED_FORM = 1024;

    private NoiseDistance() {}

    static double solve(DoubleUnaryOperator meanDistance, double target, double guess) {
        return MomentEquation.solve(meanDistance, target, guess, Double.POSITIVE_INFINITY)
                .orElseThrow(() -> new BadInputException(
                        "No parameter makes the kernels' mean distance to the sample " + Numbers.rounded(target, 4)
                                + ". The family must widen from a point, without bound, as its parameter grows."));
    }

    /** The mean distance from a quasi-random draw to the sample, as a function of σ. */
    static DoubleUnaryOperator meanDistance(PointSet points, Family family, Context context) {
        int d = points.dimension;
        Optional<DoubleBinaryOperator> radial = family.radialFactor(d);
        if (d == 1 && radial.isEmpty() && points.size() <= LARGEST_CLOSED_FORM) {
            return sigma -> onLine(points, sigma);
        }
        int[] centres = centres(points);
        double[] u = uniforms(centres.length, d + 1, context);
        double[] noise = new double[centres.length * d];
        for (int k = 0; k < centres.length; k++) {
            double squares = 0;
            for (int j = 0; j < d; j++) {
                noise[k * d + j] = Normal.quantile(u[k * (d + 1) + j]);
                squares += noise[k * d + j] * noise[k * d + j];
            }
            double factor = radial.isEmpty() ? 1 : radial.get().applyAsDouble(Math.sqrt(squares), u[k * (d + 1) + d]);
            for (int j = 0; j < d; j++) {
                noise[k * d + j] *= factor;
            }
        }
        return MomentEquation.alongSteps(points, centres, noise, context);
    }

    /** The point that each draw starts from: equally many for each row, or evenly spread where rows are too many. */
    static int[] centres(PointSet points) {
        // Distances concentrate as d grows, so fewer draws do as well.
        int wanted = Math.max(256, Math.min(DRAWS, DRAWS * 16 / points.dimension));
        int count = points.rows > wanted ? wanted : points.rows * Integer.highestOneBit(wanted / points.rows);
        int[] byRank = points.pointsByRank();
        int[] centres = new int[count];
        Arrays.setAll(centres, k -> byRank[(int) ((2L * k + 1) * points.rows / (2L * count))]);
        return centres;
    }

    static double[] uniforms(int count, int dimension, Context context) {
        double[] u = new double[count * dimension];
        new Sobol(dimension).scrambled(context.random()).accept(u);
        return u;
    }

    /**
     * On a line the distance to the sample is piecewise linear: its slope rises by 2 at each point and falls by 2 at each
     * midpoint. A bend at distance aσ from the centre adds ±2σ E(Z − a)₊ = ±2σ (φ(a) − a Φ(−a)).
     */
    private static double onLine(PointSet points, double sigma) {
        double[] z = points.points;
        double total = 0;
        for (int i = 0; i < z.length; i++) {
            double sum = Normal.density(0);
            for (int side = -1; side <= 1; side += 2) {
                for (int j = i + side; j >= 0 && j < z.length; j += side) {
                    double toMidpoint = Math.abs((z[j] + z[j - side]) / 2 - z[i]) / sigma;
                    if (toMidpoint > 8) {
                        break;
                    }
                    sum += excess(Math.abs(z[j] - z[i]) / sigma) - excess(toMidpoint);
                }
            }
            total += points.counts[i] * sum;
        }
        return 2 * sigma * total / points.rows;
    }

    private static double excess(double a) {
        return Normal.density(a) - a * Normal.cdf(-a);
    }
}
