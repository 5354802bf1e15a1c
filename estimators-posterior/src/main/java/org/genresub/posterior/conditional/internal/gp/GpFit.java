package org.genresub.posterior.conditional.internal.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;

/** A Gaussian process with one covariance, conditioned on the sample, and what it would predict for each row left out. */
public final class GpFit implements ConditionedProcess {
    /** Rows are solved for in blocks that stay in the cache. */
    private static final int BLOCK = 128; // cost

    private final Covariance covariance;
    private final Embedding basis;
    private final double[][] weights;
    private final double[][] heldOutMeans;
    private final double[][] heldOutVariances;

    private GpFit(Covariance covariance, Embedding basis, int outputs, int rows) {
        this.covariance = covariance;
        this.basis = basis;
        weights = new double[outputs][];
        heldOutMeans = new double[outputs][rows];
        heldOutVariances = new double[outputs][rows];
    }

    /**
     * The exact process for each of some targets, in O(n³). With α = K⁻¹t, row i's held-out mean is t_i − α_i/(K⁻¹)_ii
     * and its variance is s²/(K⁻¹)_ii, where s² = tᵀα/(n − 1) is the overall scale.
     */
    public static GpFit exact(Covariance covariance, GpInputs.Points points, double[]... targets) {
        int n = points.count();
        double[][] factor = factor(covariance, points, covariance.noise(), targets);
        GpFit fit = new GpFit(covariance, covariance.embed(points), targets.length, n);
        double[] precision = Triangles.columnSquares(Triangles.inverseTransposed(factor));
        for (int c = 0; c < targets.length; c++) {
            double[] solved = Triangles.column(factor, n + c);
            fit.weights[c] = Cholesky.solve(factor, solved);
            double scale = Stats.dot(solved, solved) / (n - 1);
            for (int i = 0; i < n; i++) {
                fit.heldOutMeans[c][i] = targets[c][i] - fit.weights[c][i] / precision[i];
                fit.heldOutVariances[c][i] = scale / precision[i];
            }
        }
        return fit;
    }

    /**
     * The process confined to the span of its first m rows (subset of regressors), in O(nm²): a ridge regression on
     * the features φ = U⁻ᵀk, where UᵀU is those rows' covariance matrix. What the span misses counts as noise. Row i's
     * held-out residual is r_i/(1 − h_i) with the leverage h_i, and the variances are scaled to those residuals.
     */
    public static GpFit lowRank(Covariance covariance, GpInputs.Points points, int m, double[]... targets) {
        int n = points.count();
        GpInputs.Points first = points.first(m);
        Embedding basis = covariance.embed(first);
        Embedding all = covariance.embed(points);
        double[][] root = factor(covariance, first, 1e-3 * covariance.noise());
        double[] scratch = new double[m];
        List<double[][]> blocks = new ArrayList<>();
        double[][] normal = new double[m][m + targets.length];
        double missed =
                Arrays.stream(all.squaredNorms()).map(covariance::atItself).sum();
        for (int from = 0; from < n; from += BLOCK) {
            int count = Math.min(BLOCK, n - from);
            double[][] features = Triangles.transpose(IntStream.range(from, from + count)
                    .mapToObj(i -> covariance.between(all.point(i), basis, new double[m], scratch))
                    .toArray(double[][]::new));
            Cholesky.solveTransposed(root, features);
            missed -= Arrays.stream(Triangles.columnSquares(features)).sum();
            double[][] withTargets = Arrays.copyOf(features, m + targets.length);
            for (int c = 0; c < targets.length; c++) {
                withTargets[m + c] = Arrays.copyOfRange(targets[c], from, from + count);
            }
            Cholesky.addGram(normal, Triangles.transpose(withTargets));
            blocks.add(features);
        }
        for (int k = 0; k < m; k++) {
            normal[k][k] += covariance.noise() + Math.max(0, missed) / n;
        }
        if (!Cholesky.factorise(normal)) {
            throw singular();
        }
        blocks.forEach(block -> Cholesky.solveTransposed(normal, block));
        GpFit fit = new GpFit(covariance, basis, targets.length, n);
        for (int c = 0; c < targets.length; c++) {
            double[] solved = Triangles.column(normal, m + c);
            fit.weights[c] = Cholesky.solve(root, Cholesky.solve(normal, solved));
            fit.holdOutByLeverage(c, solved, blocks, targets[c]);
        }
        return fit;
    }

    private void holdOutByLeverage(int output, double[] solved, List<double[][]> blocks, double[] targets) {
        double[] variances = heldOutVariances[output];
        double squares = 0;
        int row = 0;
        for (double[][] block : blocks) {
            for (double[] features : Triangles.transpose(block)) {
                double inflation = 1 / Math.max(1e-6, 1 - Stats.dot(features, features));
                double residual = (targets[row] - Stats.dot(features, solved)) * inflation;
                squares += residual * residual / inflation;
                heldOutMeans[output][row] = targets[row] - residual;
                variances[row++] = inflation;
            }
        }
        double scale = squares / targets.length;
        Arrays.setAll(variances, i -> variances[i] * scale);
    }

    @Override
    public double[] means(GpInputs.Point point) {
        double[] row = covariance.between(
                covariance.embed(point.plain(), point.warped()),
                basis,
                new double[basis.count()],
                new double[basis.count()]);
        double[] means = new double[weights.length];
        for (int c = 0; c < means.length; c++) {
            means[c] = Stats.dot(weights[c], row, 0, row.length);
        }
        return means;
    }

    @Override
    public double[] heldOutMeans(int row) {
        return Triangles.column(heldOutMeans, row);
    }

    @Override
    public double heldOutVariance(int row) {
        return heldOutVariances[0][row];
    }

    /** Factorises with more and more on the diagonal until rounding no longer makes the matrix singular. */
    private static double[][] factor(
            Covariance covariance, GpInputs.Points points, double diagonal, double[]... right) {
        return factor(covariance, covariance.embed(points), diagonal, right);
    }

    static double[][] factor(Covariance covariance, Embedding embedding, double diagonal, double[]... right) {
        int n = embedding.count();
        double[][] rows = new double[n][n + right.length];
        for (int attempt = 0; attempt < 8; attempt++) {
            covariance.fillMatrix(rows, embedding, diagonal * Math.pow(10, attempt));
            for (int i = 0; i < n; i++) {
                for (int c = 0; c < right.length; c++) {
                    rows[i][n + c] = right[c][i];
                }
            }
            if (Cholesky.factorise(rows)) {
                return rows;
            }
        }
        throw singular();
    }

    private static GenresubException singular() {
        return new GenresubException("The Gaussian process's covariance matrix is singular. Use another law, or cv.");
    }
}
