package org.genresub.kernels.internal.mpe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.PointSet;

/**
 * The kernels of an mpe iteration, one for each distinct point. A symmetric or triangular matrix is packed as its lower
 * triangle, row by row. The tiny factorisations are written out, since a step does one for every point.
 */
final class MpeState {
    /** Kernels on repeated rows can shrink without end; the cap on their density keeps every sum finite. */
    private static final double LARGEST_LOG_DENSITY = 300;

    final PointSet points;
    final int entries;
    private final int rank;
    private final double logUnit;
    private final double[] totals;
    private double[] kernels;
    private double[] spare;
    private double change;

    /** {@code logLambda} is log λ for densities in the points' coordinates. */
    MpeState(PointSet points, double logLambda) {
        this.points = points;
        rank = points.dimension;
        entries = rank * (rank + 1) / 2;
        logUnit = -logLambda - rank / 2.0 * Math.log(2 * Math.PI);
        totals = new double[points.size()];
        kernels = new double[points.size() * entries];
        spare = new double[kernels.length];
        step((unusedTotals, unusedLocal) -> {});
    }

    /** The largest change of a kernel in the last step, relative to its size. */
    double change() {
        return change;
    }

    void step(PairSums pairs) {
        Arrays.fill(totals, points.rows - 1);
        double[] next = spare;
        pairs.sum(totals, next);
        double[] mean = new double[rank];
        double mass = weigh(mean);
        double[] scatter = scatter(mean);
        double[] offset = new double[rank];
        double largest = 0;
        for (int i = 0; i < totals.length; i++) {
            difference(i, mean, offset);
            addOuter(mass, offset, next, i * entries);
            largest = Math.max(largest, complete(i, scatter, next));
        }
        spare = kernels;
        kernels = next;
        change = largest;
    }

    /** Replaces each Z_j by its point's weight, (rows of j) / Z_j. Writes the weighted mean and returns the total weight. */
    private double weigh(double[] mean) {
        double mass = 0;
        for (int j = 0; j < totals.length; j++) {
            totals[j] = points.counts[j] / totals[j];
            mass += totals[j];
        }
        for (int a = 0; a < rank; a++) {
            double sum = 0;
            for (int j = 0, at = a; j < totals.length; j++, at += rank) {
                sum += totals[j] * points.points[at];
            }
            mean[a] = sum / mass;
        }
        return mass;
    }

    private double[] scatter(double[] mean) {
        double[] scatter = new double[entries];
        double[] offset = new double[rank];
        for (int j = 0; j < totals.length; j++) {
            difference(j, mean, offset);
            addOuter(totals[j], offset, scatter, 0);
        }
        return scatter;
    }

    /** Adds the scatter to a point's next kernel and divides by n − 1. Returns the kernel's relative change. */
    private double complete(int point, double[] scatter, double[] next) {
        double share = 1.0 / (points.rows - 1);
        double size = Double.MIN_NORMAL;
        double moved = 0;
        for (int e = 0, at = point * entries; e < entries; e++, at++) {
            next[at] = (next[at] + scatter[e]) * share;
            size += Math.abs(next[at]);
            moved += Math.abs(next[at] - kernels[at]);
        }
        return moved / size;
    }

    /** Writes z_point − {@code from} into {@code difference}. */
    void difference(int point, double[] from, double[] difference) {
        for (int a = 0; a < rank; a++) {
            difference[a] = points.points[point * rank + a] - from[a];
        }
    }

    /** Adds weight · v vᵀ to the packed matrix that starts at {@code start}. */
    static void addOuter(double weight, double[] v, double[] packed, int start) {
        for (int a = 0, at = start; a < v.length; a++) {
            double scaled = weight * v[a];
            for (int b = 0; b <= a; b++) {
                packed[at++] += scaled * v[b];
            }
        }
    }

    /** Writes the Cholesky factor L of a point's kernel, and returns log ρ at the kernel's centre. */
    double factor(int point, double[] lower) {
        double logDeterminant = 0;
        double product = 1;
        for (int a = 0, rowA = 0; a < rank; rowA += ++a) {
            for (int b = 0, rowB = 0; b <= a; rowB += ++b) {
                double entry = kernels[point * entries + rowA + b];
                double rest = entry;
                for (int k = 0; k < b; k++) {
                    rest -= lower[rowA + k] * lower[rowB + k];
                }
                lower[rowA + b] = b < a ? rest / lower[rowB + b] : Math.sqrt(Math.max(rest, 1e-14 * entry + 1e-200));
            }
            product *= lower[rowA + a];
            if (product < 1e-150 || product > 1e150 || a == rank - 1) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        return Math.min(LARGEST_LOG_DENSITY, logUnit - logDeterminant);
    }

    /** Replaces L by its inverse. */
    void invert(double[] lower) {
        for (int a = 0, rowA = 0; a < rank; rowA += ++a) {
            double reciprocal = 1 / lower[rowA + a];
            for (int b = 0; b < a; b++) {
                double sum = 0;
                for (int k = b, rowK = b * (b + 1) / 2; k < a; rowK += ++k) {
                    sum += lower[rowA + k] * lower[rowK + b];
                }
                lower[rowA + b] = -sum * reciprocal;
            }
            lower[rowA + a] = reciprocal;
        }
    }

    /** Writes a point's kernel times {@code factor} at {@code start}. */
    void copyKernel(int point, double factor, double[] packed, int start) {
        for (int e = 0; e < entries; e++) {
            packed[start + e] = factor * kernels[point * entries + e];
        }
    }

    /** Whether the matrix at {@code start}, less a point's kernel times {@code factor}, has a Cholesky factor. */
    boolean liesWithin(int point, double factor, double[] packed, int start, double[] lower) {
        for (int a = 0, rowA = 0; a < rank; rowA += ++a) {
            for (int b = 0, rowB = 0; b <= a; rowB += ++b) {
                double rest = packed[start + rowA + b] - factor * kernels[point * entries + rowA + b];
                for (int k = 0; k < b; k++) {
                    rest -= lower[rowA + k] * lower[rowB + k];
                }
                if (b == a && !(rest > 0)) {
                    return false;
                }
                lower[rowA + b] = b < a ? rest / lower[rowB + b] : Math.sqrt(rest);
            }
        }
        return true;
    }

    /** An upper bound on the largest eigenvalue of a point's kernel: its Frobenius norm. */
    double largestVariance(int point) {
        double squares = 0;
        for (int a = 0, at = point * entries; a < rank; a++) {
            for (int b = 0; b <= a; b++, at++) {
                squares += (a == b ? 1 : 2) * kernels[at] * kernels[at];
            }
        }
        return Math.sqrt(squares);
    }

    /** Whether every kernel is a millionth or less of its starting size, which is about 1/n. */
    boolean hasCollapsed() {
        return IntStream.range(0, points.size()).allMatch(i -> largestVariance(i) < 1e-6 / points.rows);
    }
}
