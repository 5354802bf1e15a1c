package org.genresub.predictors.gp.internal;

import java.util.Optional;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.predictors.gp.GaussianProcessLearner;

/** Registers the model {@code gp}. */
public final class GaussianProcessPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<Optional<Double>> length = Parameter.number(
                        "length", "the length scale in standard deviations; auto maximises the marginal likelihood")
                .above(0)
                .orAuto();
        Parameter<Optional<Double>> noise = Parameter.number(
                        "noise", "the noise variance over the signal's; auto maximises the marginal likelihood")
                .above(0)
                .orAuto();
        register(Kind.MODEL, "gp", "Gaussian process regression with a squared-exponential covariance")
                .parameters(length, noise)
                .onlyFor(Task.REGRESSION)
                .factory(args -> {
                    GaussianProcessLearner free = GaussianProcessLearner.of();
                    GaussianProcessLearner learner =
                            args.get(length).map(free::withLength).orElse(free);
                    return args.get(noise).map(learner::withNoise).orElse(learner);
                });
    }
}
