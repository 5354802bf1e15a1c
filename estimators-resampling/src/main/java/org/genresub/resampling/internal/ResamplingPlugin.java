package org.genresub.resampling.internal;

import org.genresub.core.Splitter;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.resampling.BootstrapRule;
import org.genresub.resampling.Resampling;

/** Registers the resampling estimators and their splitters. */
public final class ResamplingPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<Integer> folds =
                Parameter.integer("folds", "the number of folds").atLeast(2).withDefault(10);
        Parameter<Integer> repeats = Parameter.integer("repeats", "how often the folds are drawn")
                .atLeast(1)
                .atMost(10_000)
                .withDefault(1);
        register(Kind.ESTIMATOR, "cv", "Cross-validation, with an interval; refits")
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
        register(Kind.ESTIMATOR, "bootstrap", "The out-of-bag, .632, .632+ or optimism bootstrap; refits")
                .parameters(rule, resamples)
                .factory(args -> Resampling.bootstrap(args.get(rule), args.get(resamples)));

        register(Kind.SPLITTER, "k-fold", "Folds that test each row once, as in cv")
                .parameters(folds, repeats)
                .factory(args -> Resampling.kFold(args.get(folds), args.get(repeats)));
        Parameter<Integer> count = Parameter.integer("count", "the number of splits")
                .atLeast(1)
                .atMost(100_000)
                .withDefault(25);
        Parameter<Double> share = fraction.withDefault(0.1);
        register(Kind.SPLITTER, "random-splits", "Independent splits that each test a random share of the rows")
                .parameters(count, share)
                .factory(args -> Resampling.randomSplits(args.get(count), args.get(share)));
        defineUsersOfSplitters();
    }

    private void defineUsersOfSplitters() {
        Parameter<Splitter> any = splitter("k-fold");
        register(Kind.ESTIMATOR, "resampled", "Cross-validation on any splitter's splits, with an interval; refits")
                .parameters(any)
                .factory(args -> Resampling.resampled(args.get(any)));
        Parameter<Splitter> random = splitter("random-splits");
        register(
                        Kind.ESTIMATOR,
                        "corrected-t",
                        "The mean of many splits, with Nadeau and Bengio's corrected t interval; refits")
                .parameters(random)
                .factory(args -> Resampling.correctedT(args.get(random)));
        Parameter<Splitter> fewer = splitter("random-splits(count=15)");
        Parameter<Integer> halvings = Parameter.integer("halvings", "how often the sample is halved")
                .atLeast(1)
                .atMost(10_000)
                .withDefault(10);
        register(
                        Kind.ESTIMATOR,
                        "conservative-z",
                        "The mean of many splits, with an interval from halves of the sample; refits")
                .parameters(fewer, halvings)
                .factory(args -> Resampling.conservativeZ(args.get(fewer), args.get(halvings)));
        Parameter<Splitter> folds = splitter("k-fold(folds=5, repeats=10)");
        register(
                        Kind.ESTIMATOR,
                        "nested-cv",
                        "Nested cross-validation, with the interval of Bates, Hastie and Tibshirani; refits")
                .parameters(folds)
                .factory(args -> Resampling.nestedCrossValidation(args.get(folds)));
    }

    private static Parameter<Splitter> splitter(String defaultSpec) {
        return Parameter.part("splitter", "which rows are fitted on and tested", Kind.SPLITTER, defaultSpec);
    }
}
