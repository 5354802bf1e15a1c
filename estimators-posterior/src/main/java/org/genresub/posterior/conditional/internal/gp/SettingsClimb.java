package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;

/**
 * Finds the most probable covariance settings for some targets that share them. Each setting moves by the sign of its
 * derivative, in steps that grow while the sign holds (Rprop; Riedmiller and Braun, 1993). One step costs three
 * factorisations whatever the number of columns, where a sweep of {@link SettingsChain} costs one for each.
 */
final class SettingsClimb {
    private static final int STEPS = 10; // judgement
    /**
     * The normal prior of the settings, in {@link Covariance}'s order. It is narrower than the chain's, since a most probable
     * value overfits where an average does not.
     */
    private static final double[] PRIOR_MEAN = {-0.5, 0, -2.5, -0.5, -1, 0, 0.7, 0}; // tuned

    private static final double[] PRIOR_SD = {1.5, 1, 1, 1, 1, 0.4, 0.5, 0.3}; // tuned
    private static final double GROWTH = 1.3; // judgement
    private static final double CUT = 0.5; // judgement

    /** Among more variables than this, the prior is too narrow to let the few that matter stand out. */
    private static final int MANY_VARIABLES = 64; // judgement

    /** The odds of the weight that is expected on those few. */
    private static final double CLEAR_ODDS = 9; // judgement

    private SettingsClimb() {}

    /**
     * Returns the settings for some rows, with these targets.
     *
     * @param freedom how many of the targets are independent: one fewer than the indicators of classes
     */
    static double[] find(ProcessInputs inputs, int[] rows, double[][] targets, int freedom) {
        GpInputs.Points points = inputs.points.select(rows);
        ColumnGroups groups = inputs.groups;
        double[] centres = new double[Covariance.RELEVANCE + groups.count()];
        Arrays.setAll(centres, k -> PRIOR_MEAN[Math.min(k, Covariance.RELEVANCE)]);
        centres[centres.length - 1] += Math.log1p(inputs.pooled) / 2;
        favourClearColumns(centres, points, inputs, targets);
        double[] settings = centres.clone();
        double[] steps = new double[settings.length];
        Arrays.setAll(steps, k -> 0.5 * PRIOR_SD[Math.min(k, Covariance.RELEVANCE)]);
        double[] signs = new double[settings.length];
        for (int step = 0; step < STEPS; step++) {
            double[] slopes = likelihoodSlopes(settings, points, groups, targets, freedom);
            for (int k = 0; k < settings.length; k++) {
                double sd = PRIOR_SD[Math.min(k, Covariance.RELEVANCE)];
                double slope = slopes[k] - (settings[k] - centres[k]) / (sd * sd);
                // Rounding must not choose the way of a setting that changes nothing.
                double sign = Math.abs(slope) < 1e-6 ? 0 : Math.signum(slope);
                steps[k] *= sign * signs[k] > 0 ? GROWTH : sign * signs[k] < 0 ? CUT : 1;
                settings[k] += sign * steps[k];
                signs[k] = sign * signs[k] < 0 ? 0 : sign;
            }
            settings[Covariance.WARP] = Math.max(0, Math.min(1, settings[Covariance.WARP]));
        }
        return settings;
    }

    /** In a wide table, expects most relevance where a correlation with a target stands out from chance. */
    private static void favourClearColumns(
            double[] centres, GpInputs.Points points, ProcessInputs inputs, double[][] targets) {
        ColumnGroups groups = inputs.groups;
        if (groups.count() <= MANY_VARIABLES) {
            return;
        }
        int[] clear = Arrays.stream(targets)
                .map(target -> ColumnGroups.standsOut(target, (inputs.ownAxes() + inputs.pooled) * targets.length))
                .flatMapToInt(test -> IntStream.range(0, inputs.ownAxes()).filter(k -> test.test(points.warped()[k])))
                .map(groups::of)
                .distinct()
                .toArray();
        for (int group : clear) {
            centres[Covariance.RELEVANCE + group] +=
                    Math.log(Math.max(1, CLEAR_ODDS * (groups.count() + inputs.pooled - clear.length) / clear.length))
                            / 2;
        }
    }

    /** The derivatives of −(f/2)·(log|K| + n·log Σ tᵀK⁻¹t), the log likelihood with the overall scale integrated out. */
    static double[] likelihoodSlopes(
            double[] settings, GpInputs.Points points, ColumnGroups groups, double[][] targets, int freedom) {
        int n = points.count();
        Covariance covariance = new Covariance(settings, groups);
        Embedding embedding = covariance.embed(points);
        double[][] factor = GpFit.factor(covariance, embedding, covariance.noise(), targets);
        double[][] solved = new double[targets.length][];
        Arrays.setAll(solved, c -> Triangles.column(factor, n + c));
        double squares = Arrays.stream(solved).mapToDouble(v -> Stats.dot(v, v)).sum();
        double[][] weights = Triangles.negativeInverse(factor);
        for (int c = 0; c < solved.length && squares > 0; c++) {
            double[] alpha = Cholesky.solve(factor, solved[c]);
            for (int i = 0; i < n; i++) {
                VectorMath.addScaled(weights[i], n * alpha[i] / squares, alpha);
            }
        }
        return Arrays.stream(covariance.derivatives(weights, embedding, points, groups))
                .map(sum -> freedom * sum / 2)
                .toArray();
    }
}
