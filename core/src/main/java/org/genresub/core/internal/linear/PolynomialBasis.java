package org.genresub.core.internal.linear;

import java.util.Arrays;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Standardiser;

/**
 * The monomials of total degree 1 to p, with all cross terms. Those that could only repeat others are left out: any with
 * a constant column, with a text feature's first level, or with two indicators of one text feature.
 */
public final class PolynomialBasis {
    private static final int MOST_TERMS = 100_000;

    private final Standardiser scaling;
    private final int[] parents;
    private final int[] columns;
    private final double resolution;
    private final boolean standardised;

    private PolynomialBasis(
            Standardiser scaling, int[] parents, int[] columns, double resolution, boolean standardised) {
        this.standardised = standardised;
        this.scaling = scaling;
        this.parents = parents;
        this.columns = columns;
        this.resolution = resolution;
    }

    /** Monomials of the standardised columns. */
    public static PolynomialBasis standardised(Dataset sample, int degree) {
        return of(sample, Standardiser.of(sample), degree, true, false);
    }

    /** The same, standardised with the rows' weights. With every level of a text feature, a penalty treats them alike. */
    static PolynomialBasis weighted(Dataset sample, int degree, boolean allLevels) {
        return of(sample, Standardiser.weighted(sample), degree, true, allLevels);
    }

    /** Monomials of the columns about their own origin. They are still rescaled, so that no power overflows. */
    public static PolynomialBasis raw(Dataset sample, int degree) {
        return of(sample, Standardiser.of(sample), degree, false, false);
    }

    private static PolynomialBasis of(
            Dataset sample, Standardiser spread, int degree, boolean centred, boolean allLevels) {
        int d = sample.dimension();
        int[] used = new int[d];
        // For each used column, the first used column that may follow it in a monomial.
        int[] next = new int[d];
        int count = 0;
        int column = 0;
        double offset = 0;
        for (Feature feature : sample.features()) {
            int first = count;
            boolean skip = !feature.isNumeric() && !allLevels;
            for (int end = column + feature.width(); column < end; column++) {
                if (spread.factor(column) > 0 && !skip) {
                    offset = Math.max(offset, Math.abs(spread.centre(column)) * spread.factor(column));
                    used[count++] = column;
                }
                skip &= spread.factor(column) == 0;
            }
            Arrays.fill(next, first, count, feature.isNumeric() ? first : count);
        }
        int size = countTerms(next, count, degree);
        int[] parents = new int[size];
        int[] lasts = new int[size];
        for (int parent = -1, t = 0; t < size; parent++) {
            for (int k = parent < 0 ? 0 : next[lasts[parent]]; k < count && t < size; k++) {
                parents[t] = parent;
                lasts[t++] = k;
            }
        }
        Arrays.setAll(lasts, t -> used[lasts[t]]);
        return new PolynomialBasis(
                centred ? spread : spread.uncentred(), parents, lasts, Math.min(1e-6, 1e-10 + 2e-15 * offset), centred);
    }

    private static int countTerms(int[] next, int count, int degree) {
        // startingFrom[k]: the monomials of the current degree that use no column before k.
        double[] startingFrom = new double[count + 1];
        Arrays.fill(startingFrom, 1);
        double total = 0;
        for (int power = 1; power <= degree; power++) {
            double[] higher = new double[count + 1];
            for (int k = count - 1; k >= 0; k--) {
                higher[k] = higher[k + 1] + startingFrom[next[k]];
            }
            startingFrom = higher;
            total += startingFrom[0];
        }
        if (total > MOST_TERMS) {
            throw new BadInputException("A polynomial of degree " + degree + " in " + count + " columns has "
                    + Numbers.count(total + 1) + " monomials; the limit is " + Numbers.count(MOST_TERMS)
                    + ". Use a lower degree or fewer features.");
        }
        return (int) total;
    }

    /** The number of monomials, the constant not counted. */
    public int size() {
        return parents.length;
    }

    /** The relative size below which a dependence between columns is rounding; larger for data far from the origin. */
    double resolution() {
        return resolution;
    }

    /** Whether a monomial varies only by rounding, like the square of a balanced two-valued column. */
    boolean isConstant(double mean, double sd) {
        return sd <= (standardised ? resolution * Math.max(1, Math.abs(mean)) : 1e-14 * Math.abs(mean));
    }

    /** Writes the monomials of the point that starts at {@code offset} into {@code terms}. */
    public void expand(double[] points, int offset, double[] terms) {
        for (int t = 0; t < parents.length; t++) {
            int column = columns[t];
            double z = (points[offset + column] - scaling.centre(column)) * scaling.factor(column);
            terms[t] = parents[t] < 0 ? z : terms[parents[t]] * z;
        }
    }
}
