package org.genresub.posterior.conditional.internal.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/** A Gaussian process with one covariance, conditioned on the sample, and what it would predict for each row left out. */
public final class GpFit {
    /** Rows are solved for in blocks that stay in the cache. */
    private static final int BLOCK = 128;

    private final Covariance covariance;
    private final Embedding basis;
    private final double[] weights;
    private final double[] heldOutMeans;
    private final double[] heldOutVariances;

    private GpFit(Covariance covariance, Embedding basis, double[] weights, int rows) {
        this.covariance = covariance;
        this.basis = basis;
        this.weights = weights;
        heldOutMeans = new double[rows];
        heldOutVariances = new double[rows];
    }

    /**
     * The exact process, in O(n³). With α = K⁻¹t, row i's held-out mean is t_i − α_i/(K⁻¹)_ii and its variance is
     * s²/(K⁻¹)_ii, where s² = tᵀα/(n − 1) is the overall scale.
     */
    public static GpFit exact(Covariance covariance, GpInputs.Points points, double[] targets) {
        int n = targets.length;
        double[][] factor = factor(covariance, points, covariance.noise(), targets);
        double[] solved = Cholesky.solvedColumn(factor);
        GpFit fit = new GpFit(covariance, covariance.embed(points), Cholesky.solve(factor, solved), n);
        double[][] inverse = new double[n][n];
        for (int i = 0; i < n; i++) {
            inverse[i][i] = 1;
        }
        Cholesky.solveTransposed(factor, inverse);
        double[] precision = columnSquares(inverse);
        double scale = Stats.dot(solved, solved) / (n - 1);
        for (int i = 0; i < n; i++) {
            fit.heldOutMeans[i] = targets[i] - fit.weights[i] / precision[i];
            fit.heldOutVariances[i] = scale / precision[i];
        }
        return fit;
    }

    /**
     * The process confined to the span of its first m rows (subset of regressors), in O(nm²): a ridge regression on
     * the features φ = U⁻ᵀk, where UᵀU is those rows' covariance matrix. What the span misses counts as noise. Row i's
     * held-out residual is r_i/(1 − h_i) with the leverage h_i, and the variances are scaled to those residuals.
     */
    public static GpFit lowRank(Covariance covariance, GpInputs.Points points, double[] targets, int m) {
        int n = targets.length;
        GpInputs.Points first = points.first(m);
        Embedding basis = covariance.embed(first);
        Embedding all = covariance.embed(points);
        double[][] root = factor(covariance, first, 1e-3 * covariance.noise(), new double[m]);
        double[] scratch = new double[m];
        List<double[][]> blocks = new ArrayList<>();
        double[][] normal = new double[m][m + 1];
        double missed =
                Arrays.stream(all.squaredNorms()).map(covariance::atItself).sum();
        for (int from = 0; from < n; from += BLOCK) {
            int count = Math.min(BLOCK, n - from);
            double[][] features = transpose(IntStream.range(from, from + count)
                    .mapToObj(i -> covariance.between(all.point(i), basis, new double[m], scratch))
                    .toArray(double[][]::new));
            Cholesky.solveTransposed(root, features);
            missed -= Arrays.stream(columnSquares(features)).sum();
            double[][] withTargets = Arrays.copyOf(features, m + 1);
            withTargets[m] = Arrays.copyOfRange(targets, from, from + count);
            Cholesky.addGram(normal, transpose(withTargets));
            blocks.add(features);
        }
        for (int k = 0; k < m; k++) {
            normal[k][k] += covariance.noise() + Math.max(0, missed) / n;
        }
        if (!Cholesky.factorise(normal)) {
            throw singular();
        }
        double[] solved = Cholesky.solvedColumn(normal);
        GpFit fit = new GpFit(covariance, basis, Cholesky.solve(root, Cholesky.solve(normal, solved)), n);
        fit.holdOutByLeverage(normal, blocks, targets);
        return fit;
    }

    private void holdOutByLeverage(double[][] normal, List<double[][]> blocks, double[] targets) {
        double[] solved = Cholesky.solvedColumn(normal);
        double squares = 0;
        int row = 0;
        for (double[][] block : blocks) {
            Cholesky.solveTransposed(normal, block);
            for (double[] features : transpose(block)) {
                double inflation = 1 / Math.max(1e-6, 1 - Stats.dot(features, features));
                double residual = (targets[row] - Stats.dot(features, solved)) * inflation;
                squares += residual * residual / inflation;
                heldOutMeans[row] = targets[row] - residual;
                heldOutVariances[row++] = inflation;
            }
        }
        double scale = squares / targets.length;
        Arrays.setAll(heldOutVariances, i -> heldOutVariances[i] * scale);
    }

    /** Room for {@link #mean}, which all processes on one sample can share. */
    double[][] newScratch() {
        return new double[][] {new double[weights.length], new double[weights.length]};
    }

    double mean(double[] plain, double[] warped, double[][] scratch) {
        return Stats.dot(
                weights,
                covariance.between(covariance.embed(plain, warped), basis, scratch[0], scratch[1]),
                0,
                weights.length);
    }

    double heldOutMean(int row) {
        return heldOutMeans[row];
    }

    double heldOutVariance(int row) {
        return heldOutVariances[row];
    }

    /** Factorises with more and more on the diagonal until rounding no longer makes the matrix singular. */
    private static double[][] factor(Covariance covariance, GpInputs.Points points, double diagonal, double[] right) {
        Embedding embedding = covariance.embed(points);
        double[][] rows = new double[right.length][right.length + 1];
        for (int attempt = 0; attempt < 8; attempt++) {
            covariance.fillMatrix(rows, embedding, diagonal * Math.pow(10, attempt));
            for (int i = 0; i < right.length; i++) {
                rows[i][right.length] = right[i];
            }
            if (Cholesky.factorise(rows)) {
                return rows;
            }
        }
        throw singular();
    }

    private static GenresubException singular() {
        return new GenresubException("The gp law's covariance matrix is singular. Use law=bayes-polynomial, or cv.");
    }

    private static double[] columnSquares(double[][] rows) {
        double[] sums = new double[rows[0].length];
        for (double[] row : rows) {
            VectorMath.addProducts(sums, row, row, sums.length);
        }
        return sums;
    }

    private static double[][] transpose(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }
}
