package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;

/**
 * The process's covariance under one choice of settings, up to an overall scale:
 *
 * <pre>k(x, x′) = 100 + a₁p + a₂p² + a₃(1 + r²/8)⁻⁴ + a₄(1 + r/4)⁻⁴,   p = u·u′,  r = |u − u′|/ℓ</pre>
 *
 * <p>These are a constant, a linear, a quadratic, a smooth and a rough part; the last two stand in for exp(−r²/2) and
 * exp(−r) and need no exponential. Coordinate k of u is √w_k ((1 − λ) plain + λ warped), with Σ w_k = 1.
 */
public final class Covariance {
    /** The settings' places in their array. All are logarithms but λ; one log √w for each group of columns comes last. */
    static final int NOISE = 0;

    private static final int LINEAR = 1;
    private static final int QUADRATIC = 2;
    private static final int SMOOTH = 3;
    private static final int ROUGH = 4;
    private static final int LENGTH = 5;

    /** This setting and the later ones change u. */
    static final int WARP = 6;

    static final int RELEVANCE = 7;

    private static final double[] PRIOR_MEAN = {-2, 0, -2, 0, -2, 0, 0.7, 0};
    private static final double[] PRIOR_SD = {3, 2, 2, 2, 2, 0.8, 1, 0.5};
    private static final double CONSTANT = 100; // numerical

    /** Added to r², so that the root does not magnify rounding between equal points. k stays positive definite. */
    private static final double SOFTENING = 1e-8; // numerical

    private final double noise;
    private final double linear;
    private final double quadratic;
    private final double smooth;
    private final double rough;
    private final double inverseSquaredLength;
    private final double warp;
    private final double[] rootWeights;

    Covariance(double[] settings, ColumnGroups groups) {
        linear = Math.exp(settings[LINEAR]);
        quadratic = Math.exp(settings[QUADRATIC]);
        smooth = Math.exp(settings[SMOOTH]);
        rough = Math.exp(settings[ROUGH]);
        // The floor keeps the matrix of noiseless data well conditioned.
        noise = Math.exp(settings[NOISE]) + 1e-9 * (CONSTANT + linear + quadratic + smooth + rough);
        inverseSquaredLength = Math.exp(-2 * settings[LENGTH]);
        warp = Math.max(0, Math.min(1, settings[WARP]));
        double[] roots = Arrays.stream(settings, RELEVANCE, settings.length)
                .map(Math::exp)
                .toArray();
        double norm = Math.sqrt(Stats.dot(roots, roots));
        rootWeights = groups.share(Arrays.stream(roots).map(root -> root / norm).toArray());
    }

    /** The centre of the settings' prior, which is normal and independent. */
    static double[] priorMeans(ColumnGroups groups) {
        return IntStream.range(0, RELEVANCE + groups.count())
                .mapToDouble(Covariance::priorMean)
                .toArray();
    }

    static double priorMean(int setting) {
        return PRIOR_MEAN[Math.min(setting, RELEVANCE)];
    }

    static double priorSd(int setting) {
        return PRIOR_SD[Math.min(setting, RELEVANCE)];
    }

    double noise() {
        return noise;
    }

    /** The coordinates u of one point. */
    double[] embed(double[] plain, double[] warped) {
        double[] u = new double[rootWeights.length];
        Arrays.setAll(u, k -> coordinate(k, plain[k], warped[k]));
        return u;
    }

    Embedding embed(GpInputs.Points points) {
        double[][] columns = new double[rootWeights.length][points.count()];
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < points.count(); i++) {
                columns[k][i] = coordinate(k, points.plain()[k][i], points.warped()[k][i]);
            }
        }
        return new Embedding(columns, points.count());
    }

    private double coordinate(int k, double plain, double warped) {
        return rootWeights[k] * (plain + warp * (warped - plain));
    }

    /** k(u, u), without the noise, from |u|². */
    double atItself(double squaredNorm) {
        double[] value = new double[1];
        fill(value, 0, new double[] {squaredNorm}, squaredNorm, new double[] {squaredNorm});
        return value[0];
    }

    /** Writes the covariances of u with each of {@code others} into {@code row}, and returns it. */
    double[] between(double[] u, Embedding others, double[] row, double[] scratch) {
        others.products(u, scratch);
        fill(row, 0, scratch, Stats.dot(u, u), others.squaredNorms());
        return row;
    }

    /** Writes the upper triangle of the points' covariance matrix, with {@code diagonal} added along its diagonal. */
    void fillMatrix(double[][] rows, Embedding points, double diagonal) {
        double[] norms = points.squaredNorms();
        double[][] products = points.gram();
        for (int i = 0; i < norms.length; i++) {
            fill(rows[i], i, products[i], norms[i], norms);
            rows[i][i] += diagonal;
        }
    }

    /**
     * Returns the derivatives by each setting of Σ W_ij K_ij, where K is the points' covariance matrix with its noise.
     *
     * @param weights the upper triangle of the symmetric W, which is overwritten
     */
    double[] derivatives(double[][] weights, Embedding embedding, GpInputs.Points points, ColumnGroups groups) {
        double[] sums = new double[RELEVANCE + groups.count()];
        pullBack(weights, embedding, sums);
        double[] pulled = new double[points.count()];
        double total = 0;
        double[] shares = new double[groups.count()];
        for (int k = 0; k < rootWeights.length; k++) {
            double[] u = embedding.column(k);
            Triangles.symmetricProduct(weights, u, pulled);
            double byScale = Stats.dot(pulled, u);
            total += byScale;
            sums[RELEVANCE + groups.of(k)] += byScale;
            shares[groups.of(k)] += rootWeights[k] * rootWeights[k];
            sums[WARP] +=
                    rootWeights[k] * (Stats.dot(pulled, points.warped()[k]) - Stats.dot(pulled, points.plain()[k]));
        }
        // The weights sum to 1, so what one group gains all of them lose.
        for (int group = 0; group < shares.length; group++) {
            sums[RELEVANCE + group] -= shares[group] * total;
        }
        return sums;
    }

    /** Adds the derivatives by the settings that leave u alone, and replaces W by the M with ∂/∂u = M u. */
    private void pullBack(double[][] weights, Embedding embedding, double[] sums) {
        double[] norms = embedding.squaredNorms();
        double[][] products = embedding.gram();
        int n = norms.length;
        double[] squares = new double[n];
        double[] smooths = new double[n];
        double[] roughs = new double[n];
        double[] slopes = new double[n];
        double[] slopeSums = new double[n];
        for (int i = 0; i < n; i++) {
            double[] w = weights[i];
            double[] p = products[i];
            double norm = norms[i];
            for (int j = i; j < n; j++) {
                squares[j] = Math.abs(norm + norms[j] - 2 * p[j]) * inverseSquaredLength + SOFTENING;
            }
            for (int j = i; j < n; j++) {
                double s = 1 / (1 + 0.125 * squares[j]);
                smooths[j] = smooth * w[j] * (s * s) * (s * s);
                slopes[j] = -0.5 * smooths[j] * s;
            }
            for (int j = i; j < n; j++) {
                double root = Math.sqrt(squares[j]);
                double r = 1 / (1 + 0.25 * root);
                roughs[j] = rough * w[j] * (r * r) * (r * r);
                slopes[j] -= 0.5 * roughs[j] * r / root;
            }
            slopes[i] = 0;
            sums[NOISE] += noise * w[i];
            double ownSlopes = 0;
            for (int j = i; j < n; j++) {
                double twice = j == i ? 1 : 2;
                sums[LINEAR] += twice * linear * w[j] * p[j];
                sums[QUADRATIC] += twice * quadratic * w[j] * p[j] * p[j];
                sums[SMOOTH] += twice * smooths[j];
                sums[ROUGH] += twice * roughs[j];
                sums[LENGTH] -= 4 * slopes[j] * squares[j];
                ownSlopes += slopes[j];
            }
            for (int j = i; j < n; j++) {
                slopeSums[j] += slopes[j];
                w[j] = 2 * w[j] * (linear + 2 * quadratic * p[j]) - 4 * inverseSquaredLength * slopes[j];
            }
            w[i] += 4 * inverseSquaredLength * (slopeSums[i] + ownSlopes);
        }
    }

    /** Three short loops, because the JIT compiler does not vectorise one long one. */
    private void fill(double[] row, int from, double[] products, double norm, double[] norms) {
        for (int j = from; j < norms.length; j++) {
            row[j] = Math.abs(norm + norms[j] - 2 * products[j]) * inverseSquaredLength + SOFTENING;
        }
        for (int j = from; j < norms.length; j++) {
            double s = 1 + 0.125 * row[j];
            double r = 1 + 0.25 * Math.sqrt(row[j]);
            s *= s;
            r *= r;
            row[j] = smooth / (s * s) + rough / (r * r);
        }
        for (int j = from; j < norms.length; j++) {
            row[j] += CONSTANT + products[j] * (linear + quadratic * products[j]);
        }
    }
}
