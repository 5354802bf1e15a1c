package org.genresub.posterior;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.internal.linear.DesignMatrix;
import org.genresub.core.internal.linear.PolynomialBasis;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * The predictive law under {@link Prior#WEAK}: a mixture of normals over the noise level σ. In units of s_y, each
 * coefficient of the scaled design has prior variance τ² = 2.5². Given σ, the coefficient along the design's k-th
 * singular direction is normal with mean τ² s_k a_k / (τ² s_k² + σ²) and variance τ² σ² / (τ² s_k² + σ²), where a = Uᵀy.
 * Directions that the sample does not span keep their prior.
 */
final class WeakPredictive implements FittedLaw {
    static final double PRIOR_VARIANCE = 2.5 * 2.5;

    private final DesignMatrix design;
    private final TruncatedSvd fit;
    private final int degree;
    private final double unit;
    private final double[] weights;
    /** By noise level: the variance of the noise and the intercept. */
    private final double[] floors;
    /** By noise level and direction: the coefficient's mean and variance. */
    private final double[][] means;

    private final double[][] variances;
    /** The same averaged over the noise levels, so that moments cost no more than for one. */
    private final double[] meanOverall;

    private final double[][] covarianceOverall;
    private final double floorOverall;

    WeakPredictive(Dataset sample, int degree) {
        if (sample.rows() < 2) {
            throw new BadInputException(
                    "The weak prior is scaled by the target's spread, which takes at least 2 rows.");
        }
        this.degree = degree;
        design = new DesignMatrix(sample, PolynomialBasis.raw(sample, degree), true);
        fit = design.decompose();
        unit = Stats.sd(sample.targets());
        int rank = fit.rank();
        double perUnit = unit == 0 ? 0 : 1 / unit;
        NoisePosterior noise = new NoisePosterior(fit, sample.rows(), perUnit);
        weights = noise.weights();
        floors = new double[weights.length];
        means = new double[weights.length][];
        variances = new double[weights.length][];
        meanOverall = new double[rank];
        covarianceOverall = new double[rank][rank];
        for (int g = 0; g < weights.length; g++) {
            condition(g, noise.variance(g), perUnit);
        }
        floorOverall = Stats.dot(weights, floors);
        for (int g = 0; g < weights.length; g++) {
            addCovariance(g);
        }
    }

    /** Sets the coefficients' law given noise level g, and adds its share of their overall mean. */
    private void condition(int g, double noise, double perUnit) {
        means[g] = new double[meanOverall.length];
        variances[g] = new double[meanOverall.length];
        floors[g] =
                noise * (1 + PRIOR_VARIANCE / (PRIOR_VARIANCE * design.sample().rows() + noise));
        for (int k = 0; k < meanOverall.length; k++) {
            double s = fit.singular()[k];
            double kept = PRIOR_VARIANCE / (PRIOR_VARIANCE * s * s + noise);
            means[g][k] = kept * s * fit.along()[k] * perUnit;
            variances[g][k] = kept * noise;
            meanOverall[k] += weights[g] * means[g][k];
        }
    }

    private void addCovariance(int g) {
        double[] deviations = means[g].clone();
        VectorMath.addScaled(deviations, -1, meanOverall);
        for (int k = 0; k < deviations.length; k++) {
            covarianceOverall[k][k] += weights[g] * variances[g][k];
            VectorMath.addScaled(covarianceOverall[k], weights[g] * deviations[k], deviations);
        }
    }

    @Override
    public Distribution at(double[] x) {
        double[] rest = new double[design.size()];
        design.row(x, 0, rest);
        double[] along = fit.directions().coordinates(rest);
        double unseen = 0;
        if (along.length < rest.length) {
            VectorMath.addScaled(rest, -1, fit.directions().expand(along));
            unseen = PRIOR_VARIANCE * Stats.dot(rest, rest);
        }
        double variance = floorOverall + unseen;
        for (int k = 0; k < along.length; k++) {
            variance += along[k] * Stats.dot(covarianceOverall[k], along);
        }
        Distribution.Moments moments = new Distribution.Moments(
                design.targetMean() + unit * Stats.dot(meanOverall, along), unit * unit * variance);
        return Distribution.of(moments, quantiles(along, unseen));
    }

    @Override
    public Map<String, Object> details() {
        return Map.of("degree", degree);
    }

    /** Builds the mixture at a point only if a quantile is asked for. */
    private DoubleUnaryOperator quantiles(double[] along, double unseen) {
        Supplier<NormalMixture> mixture = Suppliers.memoize(() -> {
            double[] squares = Arrays.stream(along).map(t -> t * t).toArray();
            double[] centres = new double[weights.length];
            double[] sds = new double[weights.length];
            Arrays.setAll(centres, g -> Stats.dot(means[g], along));
            Arrays.setAll(sds, g -> Math.sqrt(floors[g] + unseen + Stats.dot(variances[g], squares)));
            return new NormalMixture(weights, centres, sds);
        });
        return u -> design.targetMean() + unit * mixture.get().quantile(u);
    }
}
