package org.genresub.posterior.conditional.internal.gp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.VectorMath;

/**
 * Draws covariance settings from their posterior by Metropolis steps, one setting at a time. The chain is short: its
 * task is to average over plausible settings, not to map the posterior.
 */
public final class SettingsChain {
    private static final int WARM_UP_SWEEPS = 10;
    private static final int SWEEPS = 12;

    private final GpInputs.Points points;
    private final double[] targets;
    private final RandomStream random;
    private final ColumnGroups groups;
    private final double[][] matrix;
    private final double[] steps;
    private double[] settings;
    private Embedding embedding;
    private double logLikelihood;
    private double logPosterior = Double.NEGATIVE_INFINITY;

    private SettingsChain(GpInputs.Points points, double[] targets, RandomStream random) {
        this.points = points;
        this.targets = targets;
        this.random = random;
        groups = ColumnGroups.of(points.warped(), targets);
        matrix = new double[targets.length][targets.length + 1];
        settings = Covariance.priorMeans(groups);
        embedding = new Covariance(settings, groups).embed(points);
        steps = new double[groups.count() > 1 ? settings.length : Covariance.WARP + 1];
        Arrays.setAll(steps, k -> k == Covariance.NOISE ? 0.9 : 1.3 * Covariance.priorSd(k));
    }

    /** Some covariances, and the chain's mean log likelihood. */
    public record Draws(List<Covariance> covariances, double logLikelihood) {}

    /** Returns {@code count} covariances, each with the mean settings of one stretch of the chain. */
    public static Draws draw(GpInputs.Points points, double[] targets, int count, RandomStream random) {
        SettingsChain chain = new SettingsChain(points, targets, random);
        for (int logNoise = -12; logNoise <= 2; logNoise += 2) {
            chain.propose(Covariance.NOISE, logNoise, 0);
        }
        for (int sweep = 0; sweep < WARM_UP_SWEEPS; sweep++) {
            chain.sweep(true);
        }
        List<Covariance> drawn = new ArrayList<>();
        int stretch = SWEEPS / count;
        double logLikelihood = 0;
        for (int c = 0; c < count; c++) {
            double[] mean = new double[chain.settings.length];
            for (int sweep = 0; sweep < stretch; sweep++) {
                chain.sweep(false);
                VectorMath.addScaled(mean, 1.0 / stretch, chain.settings);
                logLikelihood += chain.logLikelihood / (count * stretch);
            }
            drawn.add(new Covariance(mean, chain.groups));
        }
        return new Draws(drawn, logLikelihood);
    }

    /** Steps of nearly fixed size and random sign mix faster than normal ones, which are often tiny. */
    private void sweep(boolean adapt) {
        for (int k = 0; k < steps.length; k++) {
            double step = steps[k] * (random.nextInt(2) == 0 ? 1 : -1) * (0.95 + 0.3 * random.nextGaussian());
            boolean accepted = propose(k, settings[k] + step, Math.log(random.nextDouble()));
            if (adapt) {
                steps[k] *= accepted ? 1.2 : 0.85;
            }
        }
    }

    /** Changes one setting if that raises the log posterior by more than {@code threshold}. */
    private boolean propose(int setting, double value, double threshold) {
        double[] proposed = settings.clone();
        proposed[setting] = value;
        Covariance covariance = new Covariance(proposed, groups);
        Embedding moved = setting < Covariance.WARP ? embedding : covariance.embed(points);
        covariance.fillMatrix(matrix, moved, covariance.noise());
        for (int i = 0; i < targets.length; i++) {
            matrix[i][targets.length] = targets[i];
        }
        if (!Cholesky.factorise(matrix)) {
            return false;
        }
        double fit = Cholesky.logLikelihood(matrix);
        double density = fit;
        for (int k = 0; k < steps.length; k++) {
            double z = (proposed[k] - Covariance.priorMean(k)) / Covariance.priorSd(k);
            density -= 0.5 * z * z;
        }
        if (!(density - logPosterior > threshold)) {
            return false;
        }
        settings = proposed;
        embedding = moved;
        logLikelihood = fit;
        logPosterior = density;
        return true;
    }
}
