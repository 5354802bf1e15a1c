package org.genresub.predictors.gp;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Gaps;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.WeightedLearner;
import org.genresub.predictors.internal.gp.FittedProcess;
import org.genresub.predictors.internal.gp.LikelihoodSearch;
import org.genresub.predictors.internal.gp.TrainingRows;

/**
 * Gaussian process regression on standardised columns: y − ȳ has the covariance s²(exp(−|z − z′|²/2ℓ²) + noise·δ/w),
 * where w is the row's weight.
 * Whatever is not fixed maximises the marginal likelihood. A fit is cubic in n, so it takes at most 3,000 rows.
 */
public final class GaussianProcessLearner implements Learner {
    private static final int MAX_ROWS = 3000;
    private static final int MAX_ROWS_FOR_SETTINGS = 400;

    private final OptionalDouble length;
    private final OptionalDouble noise;

    private GaussianProcessLearner(OptionalDouble length, OptionalDouble noise) {
        this.length = length;
        this.noise = noise;
    }

    /** Returns the learner that chooses its length and its noise, on at most 400 random rows. */
    public static GaussianProcessLearner of() {
        return new GaussianProcessLearner(OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** Returns this learner with the length scale ℓ fixed, in standard deviations of the columns. */
    public GaussianProcessLearner withLength(double value) {
        return new GaussianProcessLearner(OptionalDouble.of(Checks.positive("gp's length", value)), noise);
    }

    /** Returns this learner with the ratio of the noise's variance to the signal's fixed. */
    public GaussianProcessLearner withNoise(double value) {
        return new GaussianProcessLearner(length, OptionalDouble.of(Checks.positive("gp's noise", value)));
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        return Gaps.filledFor(this::fitComplete).fit(sample, context);
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.WEIGHTS || trait == Trait.GAPS;
    }

    private Predictor fitComplete(Dataset sample, Context context) {
        Checks.task(sample, Task.REGRESSION, "The gp model", "Use logistic, knn or forest.");
        int n = sample.rows();
        if (n > MAX_ROWS) {
            throw new BadInputException(
                    "The gp model takes at most " + Numbers.count(MAX_ROWS) + " rows, because its fit"
                            + " is cubic, and there are " + Numbers.count(n) + ". Use forest or mlp.");
        }
        Memory.require(2.0 * n * n, "The gp model's covariance matrix", "Use forest or mlp.");
        WeightedLearner.warnOfSmallWeights(sample, noise.orElse(0), context);
        Standardiser standardiser = Standardiser.weighted(sample);
        double meanWeight = Stats.mean(Stats.weights(sample));
        TrainingRows all = new TrainingRows(sample, standardiser, meanWeight);
        TrainingRows few = n <= MAX_ROWS_FOR_SETTINGS
                ? all
                : new TrainingRows(
                        sample.select(Arrays.copyOf(context.random().permutation(n), MAX_ROWS_FOR_SETTINGS)),
                        standardiser,
                        meanWeight);
        OptionalDouble usualNoise = noise.isEmpty() ? noise : OptionalDouble.of(noise.getAsDouble() / meanWeight);
        return new FittedProcess(standardiser, all, LikelihoodSearch.best(few, length, usualNoise));
    }
}
