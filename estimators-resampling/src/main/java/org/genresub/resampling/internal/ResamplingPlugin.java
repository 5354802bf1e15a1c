package org.genresub.resampling.internal;

import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.resampling.BootstrapRule;
import org.genresub.resampling.Resampling;

/** Registers the resampling estimators. */
public final class ResamplingPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<Integer> folds =
                Parameter.integer("folds", "the number of folds").atLeast(2).withDefault(10);
        Parameter<Integer> repeats = Parameter.integer("repeats", "how often the folds are drawn")
                .atLeast(1)
                .atMost(10_000)
                .withDefault(1);
        register(Kind.ESTIMATOR, "cv", "Cross-validation, with a 90% interval; refits")
                .parameters(folds, repeats)
                .factory(args -> Resampling.crossValidation(args.get(folds), args.get(repeats)));
        register(Kind.ESTIMATOR, "loo", "Leave-one-out, in closed form for least squares; refits")
                .factory(args -> Resampling.leaveOneOut());
        Parameter<Double> fraction = Parameter.number("fraction", "the share of the rows to test on")
                .above(0)
                .below(1)
                .withDefault(0.3);
        register(Kind.ESTIMATOR, "holdout", "One split into training and test rows; refits")
                .parameters(fraction)
                .factory(args -> Resampling.holdout(args.get(fraction)));
        Parameter<BootstrapRule> rule = Parameter.choice(
                        "rule", "how out-of-bag and training error are combined", BootstrapRule.class)
                .withDefault(BootstrapRule.POINT_632_PLUS);
        Parameter<Integer> resamples = Parameter.integer("resamples", "the number of resamples")
                .atLeast(1)
                .atMost(100_000)
                .withDefault(100);
        register(Kind.ESTIMATOR, "bootstrap", "The out-of-bag, .632 or .632+ bootstrap; refits")
                .parameters(rule, resamples)
                .factory(args -> Resampling.bootstrap(args.get(rule), args.get(resamples)));
    }
}
