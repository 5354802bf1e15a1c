package org.genresub.kernels.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelMatrices;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Whitening;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Checks;
import org.genresub.kernels.Scale;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates z in which a kernel's shape is a sphere: x = centre + unit · (B z) on the columns that move. B is the
 * identity, or is triangular, which makes z vary smoothly with the data and keeps it free of units.
 */
public final class KernelCoordinates {
    private static final double LEAST_SPREAD = 1e-9;

    private final Dataset sample;
    private final int[] columns;
    private final double[] centre;
    private final double[] unit;

    /** B's columns; null for the identity. Axis k is zero before its pivot. */
    private double @Nullable [][] axes;

    private int[] pivots;

    private KernelCoordinates(Dataset sample, Scale scale, Context context) {
        this.sample = sample;
        int d = sample.dimension();
        double[] means = new double[d];
        double[] sds = new double[d];
        int[] moving = new int[d];
        int count = 0;
        for (int j = 0; j < d; j++) {
            double[] column = sample.column(j);
            sds[count] = sample.isIndicator(j) ? 0 : Stats.sd(column);
            if (scale == Scale.NONE && sds[count] != 0 && !(sds[count] > 1e-100 && sds[count] < 1e100)) {
                throw new BadInputException(sample.columnNames().get(j) + " has a standard deviation of "
                        + Numbers.rounded(sds[count], 3) + ", too extreme for scale=none. Use scale=standard.");
            }
            if (sds[count] != 0) {
                Checks.finite(
                        "The standard deviation of " + sample.columnNames().get(j), sds[count]);
                means[count] = Stats.mean(column);
                moving[count++] = j;
            }
        }
        if (count == 0) {
            context.warn(WarningCode.NOTHING_TO_SMOOTH.of("No numeric feature varies, so the kernels move nothing."));
        }
        columns = Arrays.copyOf(moving, count);
        centre = Arrays.copyOf(means, count);
        unit = Arrays.copyOf(sds, count);
        if (scale == Scale.NONE) {
            Arrays.fill(unit, 1);
        }
        pivots = new int[0];
    }

    public static void requireNeighbours(Dataset sample) {
        if (sample.rows() < 2) {
            throw new BadInputException(
                    "Kernels are estimated from the distances between rows, which takes at least 2 rows.");
        }
    }

    /** Σ = I. */
    public static KernelCoordinates spherical(Dataset sample, Scale scale, Context context) {
        return new KernelCoordinates(sample, scale, context);
    }

    /** Σ is the sample covariance. A column that depends on those before it adds no axis. */
    public static KernelCoordinates whitened(Dataset sample, Scale scale, Context context) {
        KernelCoordinates frame = new KernelCoordinates(sample, scale, context);
        double[][] columns =
                Arrays.stream(frame.columns).mapToObj(sample::column).toArray(double[][]::new);
        Whitening whitening = new Whitening(columns, frame.unit, LEAST_SPREAD);
        frame.axes =
                IntStream.range(0, whitening.rank()).mapToObj(whitening::axis).toArray(double[][]::new);
        frame.pivots =
                IntStream.range(0, whitening.rank()).map(whitening::pivot).toArray();
        return frame;
    }

    /** Σ is the user's matrix, of which the rows and columns that move are used. */
    public static KernelCoordinates shaped(Dataset sample, Scale scale, List<List<Double>> matrix, Context context) {
        if (matrix.size() != sample.dimension()) {
            throw new BadInputException("The shape matrix has " + matrix.size() + " rows but the kernels have "
                    + sample.dimension() + " columns. With space=xy the target counts as one.");
        }
        KernelCoordinates frame = new KernelCoordinates(sample, scale, context);
        int m = frame.columns.length;
        if (m == 0) {
            return frame;
        }
        DMatrixRMaj shape = new DMatrixRMaj(m, m);
        Arrays.setAll(shape.data, k -> matrix.get(frame.columns[k / m]).get(frame.columns[k % m]));
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(m, false);
        if (!cholesky.decompose(shape)) {
            throw new BadInputException(
                    "The shape matrix is singular, so it measures no distance. Give a positive definite one.");
        }
        frame.axes = cholesky.getT(null).get2DData();
        frame.pivots = Stats.range(m);
        return frame;
    }

    /** The number of coordinates. */
    public int rank() {
        return axes == null ? columns.length : axes.length;
    }

    /** The number of columns of x that move. */
    public int width() {
        return columns.length;
    }

    /** The place in x of one of the columns that move. */
    public int column(int moving) {
        return columns[moving];
    }

    /** The unit of one of the columns that move. */
    public double unit(int moving) {
        return unit[moving];
    }

    /** Writes the coordinates of x into {@code z} at {@code offset}. */
    public void apply(double[] x, double[] z, int offset) {
        for (int k = 0; k < rank(); k++) {
            int c = axes == null ? k : pivots[k];
            double value = (x[columns[c]] - centre[c]) / unit[c];
            if (axes != null) {
                for (int before = 0; before < k; before++) {
                    value -= axes[before][c] * z[offset + before];
                }
                value /= axes[k][c];
            }
            z[offset + k] = value;
        }
    }

    /** The coordinates of the given rows, one after another. */
    public double[] of(int[] rows) {
        double[] z = new double[rows.length * rank()];
        double[] x = new double[sample.dimension()];
        for (int i = 0; i < rows.length; i++) {
            sample.copyX(rows[i], x, 0);
            apply(x, z, i * rank());
        }
        return z;
    }

    /** The log of the volume, in scaled units, that a unit cube of z takes up: ½ log det BᵀB. */
    public double logVolume() {
        if (axes == null) {
            return 0;
        }
        DMatrixRMaj triangle = CommonOps_DDRM.transpose(new DMatrixRMaj(axes), null);
        if (rank() < width()) {
            var qr = DecompositionFactory_DDRM.qr(width(), rank());
            qr.decompose(triangle);
            triangle = qr.getR(null, true);
        }
        double sum = 0;
        for (int k = 0; k < rank(); k++) {
            sum += Math.log(Math.abs(triangle.get(k, k)));
        }
        return sum;
    }

    /** Σ in the units of x, for every row. */
    public KernelMatrices shape() {
        if (axes == null) {
            double[] sds = new double[sample.dimension()];
            for (int c = 0; c < columns.length; c++) {
                sds[columns[c]] = unit[c];
            }
            return KernelMatrices.diagonal(sample.rows(), sds);
        }
        double[] root = new double[rank() * width()];
        for (int k = 0; k < rank(); k++) {
            addAxis(k, 1, root, k * width());
        }
        return matrices(rank(), root);
    }

    /** Adds {@code length} times axis k, in the units of x, to the {@link #width} numbers at {@code offset}. */
    public void addAxis(int k, double length, double[] roots, int offset) {
        double[] axis = Objects.requireNonNull(axes)[k];
        for (int c = pivots[k]; c < axis.length; c++) {
            roots[offset + c] += length * axis[c] * unit[c];
        }
    }

    public KernelMatrices matrices(int rank, double[] roots) {
        return KernelMatrices.fromRoots(sample.rows(), sample.dimension(), columns, rank, roots);
    }
}
