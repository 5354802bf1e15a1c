package org.genresub.core.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * The decomposition F = U S Vᵀ of a matrix with far more columns than rows, from the eigenvectors of FFᵀ. V = FᵀU S⁻¹ is
 * never formed. That is tens of times faster than the direct way, but squares the condition, so it may decline.
 */
final class WideSvd implements Directions {
    private static final int FEWEST_COLUMNS = 256;

    /** Above this share of the largest eigenvalue, rounding costs less than 1e-10. */
    private static final double SMALLEST_SHARE = 1e-6;

    private final double[][] columns;
    private final double[] singular;
    private final double[][] left;

    private WideSvd(double[][] columns, double[] singular, double[][] left) {
        this.columns = columns;
        this.singular = singular;
        this.left = left;
    }

    /** Whether a matrix is wide enough to gain. */
    static boolean suits(int rows, int columns) {
        return columns >= Math.max(FEWEST_COLUMNS, 2L * rows);
    }

    /**
     * Decomposes F, given column by column. Singular values below {@code resolution} times the largest count as zero.
     * Returns nothing if one is above that, and yet too small to be found exactly.
     */
    static Optional<WideSvd> of(double[][] columns, double resolution) {
        int n = columns[0].length;
        double[][] gram = new double[n][n];
        Cholesky.addGram(gram, columns);
        DMatrixRMaj symmetric = new DMatrixRMaj(n, n);
        Arrays.setAll(symmetric.data, at -> gram[Math.min(at / n, at % n)][Math.max(at / n, at % n)]);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(symmetric)) {
            return Optional.empty();
        }
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .mapToInt(k -> k)
                .toArray();
        double largest = eigen.getEigenvalue(order[0]).real;
        double[] singular = Arrays.stream(order)
                .mapToDouble(k -> eigen.getEigenvalue(k).real)
                .filter(value -> value > SMALLEST_SHARE * largest)
                .map(Math::sqrt)
                .toArray();
        double[][] left =
                Arrays.stream(order).mapToObj(k -> eigen.getEigenVector(k).data).toArray(double[][]::new);
        for (int k = singular.length; k < n; k++) {
            double[] image = products(columns, left[k]);
            if (!(Stats.dot(image, image) < resolution * resolution * largest)) {
                return Optional.empty();
            }
        }
        return Optional.of(new WideSvd(columns, singular, Arrays.copyOf(left, singular.length)));
    }

    private static double[] products(double[][] arrays, double[] vector) {
        double[] products = new double[arrays.length];
        Arrays.setAll(products, k -> Stats.dot(arrays[k], vector, 0, vector.length));
        return products;
    }

    /** The singular values that count, from the largest down. Not a copy. */
    double[] singular() {
        return singular;
    }

    /** The matching columns of U. Not a copy. */
    double[][] left() {
        return left;
    }

    @Override
    public double[] expand(double[] coordinates) {
        double[] factors = new double[singular.length];
        Arrays.setAll(factors, k -> coordinates[k] / singular[k]);
        return products(columns, VectorMath.combination(factors, left));
    }

    @Override
    public double[] coordinates(double[] row) {
        double[] coordinates = products(left, VectorMath.combination(row, columns));
        Arrays.setAll(coordinates, k -> coordinates[k] / singular[k]);
        return coordinates;
    }
}
