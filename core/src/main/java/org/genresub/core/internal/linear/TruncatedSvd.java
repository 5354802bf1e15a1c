package org.genresub.core.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/**
 * The singular value decomposition F = U S Vᵀ of a design, cut to its numerical rank, and a target y in U's coordinates.
 * A tall design is first reduced block by block with QR, so that memory does not grow with the rows.
 *
 * @param singular the singular values that count
 * @param directions the matching columns of V
 * @param along Uᵀy
 * @param residualSquares the squared length of the rest of y
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record TruncatedSvd(double[] singular, Directions directions, double[] along, double residualSquares) {
    private static final int BLOCK_ROWS = 512;
    private static final int LARGEST_SIDE = 3000;

    /** Supplies row i of the design, followed by y_i. */
    @FunctionalInterface
    public interface Rows {
        void fill(int i, double[] row);
    }

    /** Singular values below {@code resolution} times the largest count as zero, and at most {@code mostRank} count. */
    public static TruncatedSvd of(int n, int columns, Rows rows, double resolution, int mostRank) {
        requireRoom(n, columns);
        Optional<TruncatedSvd> fast = WideSvd.suits(n, columns) ? wide(n, columns, rows, resolution) : Optional.empty();
        return fast.filter(svd -> svd.rank() <= mostRank)
                .orElseGet(() -> direct(n, columns, rows, resolution, mostRank));
    }

    private static Optional<TruncatedSvd> wide(int n, int columns, Rows rows, double resolution) {
        double[][] byColumn = new double[columns + 1][n];
        double[] row = new double[columns + 1];
        for (int i = 0; i < n; i++) {
            rows.fill(i, row);
            for (int j = 0; j <= columns; j++) {
                byColumn[j][i] = row[j];
            }
        }
        return WideSvd.of(Arrays.copyOf(byColumn, columns), resolution)
                .map(svd -> withTarget(svd.singular(), svd.left(), svd, byColumn[columns]));
    }

    /** Uses up {@code y}. */
    private static TruncatedSvd withTarget(double[] singular, double[][] left, Directions directions, double[] y) {
        double[] along = new double[singular.length];
        for (int k = 0; k < along.length; k++) {
            along[k] = Stats.dot(left[k], y);
            VectorMath.addScaled(y, -along[k], left[k]);
        }
        return new TruncatedSvd(singular, directions, along, Stats.dot(y, y));
    }

    private static TruncatedSvd direct(int n, int columns, Rows rows, double resolution, int mostRank) {
        DMatrixRMaj reduced = reduce(n, columns + 1, rows);
        double[] y = CommonOps_DDRM.extractColumn(reduced, columns, null).data;
        if (columns == 0) {
            return new TruncatedSvd(new double[0], Directions.of(new double[0][], 0), new double[0], Stats.dot(y, y));
        }
        DMatrixRMaj design = CommonOps_DDRM.extract(reduced, 0, reduced.numRows, 0, columns);
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(design.numRows, columns, true, true, true);
        if (!svd.decompose(design)) {
            throw new GenresubException("Least squares failed: the decomposition did not converge. Rescale the data.");
        }
        // EJML leaves the singular values unsorted, in an array that may be longer than their number.
        double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
        return truncate(values, svd.getU(null, true), svd.getV(null, true), y, resolution, mostRank);
    }

    private static void requireRoom(int n, int columns) {
        double doubles = 4.0 * Math.min(n, 3.0 * columns + BLOCK_ROWS) * columns;
        if (doubles > 1e6) {
            String work = "Least squares with " + Words.count(n, "row") + " and " + Words.count(columns, "term");
            String mend = "Use a lower degree or fewer features.";
            if (Math.min(n, columns) > LARGEST_SIDE) {
                throw new BadInputException(work + " is too large: one of the two must be at most "
                        + Numbers.count(LARGEST_SIDE) + ". " + mend);
            }
            Memory.require(doubles, work, mend);
        }
    }

    /** Takes the singular values from the largest down, using up {@code values} and {@code y}. */
    private static TruncatedSvd truncate(
            double[] values, DMatrixRMaj ut, DMatrixRMaj vt, double[] y, double resolution, int mostRank) {
        double floor = resolution * values[Stats.argMax(values)];
        int rank = 0;
        for (double value : values) {
            rank += value > floor && rank < mostRank ? 1 : 0;
        }
        double[] singular = new double[rank];
        double[][] directions = new double[rank][];
        double[][] left = new double[rank][];
        for (int k = 0; k < rank; k++) {
            int largest = Stats.argMax(values);
            left[k] = row(ut, largest);
            singular[k] = values[largest];
            values[largest] = 0;
            directions[k] = row(vt, largest);
        }
        return withTarget(singular, left, Directions.of(directions, vt.numCols), y);
    }

    private static double[] row(DMatrixRMaj matrix, int row) {
        return Arrays.copyOfRange(matrix.data, row * matrix.numCols, (row + 1) * matrix.numCols);
    }

    /** All rows as one matrix, with {@code width} numbers in each. */
    public static DMatrixRMaj stack(int n, int width, Rows rows) {
        return stack(new DMatrixRMaj(0, width), 0, n, rows);
    }

    private static DMatrixRMaj stack(DMatrixRMaj top, int from, int to, Rows rows) {
        int width = top.numCols;
        DMatrixRMaj block = new DMatrixRMaj(top.numRows + to - from, width);
        System.arraycopy(top.data, 0, block.data, 0, top.numRows * width);
        double[] row = new double[width];
        for (int i = from; i < to; i++) {
            rows.fill(i, row);
            System.arraycopy(row, 0, block.data, (top.numRows + i - from) * width, width);
        }
        return block;
    }

    /** A matrix of at most {@code width} rows with the same inner products between its columns. */
    private static DMatrixRMaj reduce(int n, int width, Rows rows) {
        DMatrixRMaj top = new DMatrixRMaj(0, width);
        int step = Math.max(BLOCK_ROWS, 2 * width);
        for (int from = 0; from < n; from += step) {
            top = stack(top, from, Math.min(n, from + step), rows);
            if (top.numRows > width) {
                // EJML returns false at an all-zero column but still completes a valid R; the SVD then finds the rank.
                QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(top.numRows, width);
                qr.decompose(top);
                top = qr.getR(null, true);
            }
        }
        return top;
    }

    public int rank() {
        return singular.length;
    }

    /** The shortest β that minimises |y − Fβ|² + ridge |β|². */
    public double[] coefficients(double ridge) {
        double[] coordinates = new double[rank()];
        Arrays.setAll(coordinates, k -> along[k] / (singular[k] + ridge / singular[k]));
        return directions.expand(coordinates);
    }

    /** fᵀ(FᵀF)⁺f for a row f of the design; the intercept adds 1/n to it. */
    public double leverage(double[] row) {
        double[] coordinates = directions.coordinates(row);
        double sum = 0;
        for (int k = 0; k < rank(); k++) {
            double coordinate = coordinates[k] / singular[k];
            sum += coordinate * coordinate;
        }
        return sum;
    }
}
