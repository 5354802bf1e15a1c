package org.genresub.predictors.internal;

import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.support.Gaps;
import org.genresub.predictors.Learners;
import org.genresub.predictors.internal.tree.TreeLearner;

/** Registers the learners. */
public final class LearnersPlugin extends Plugin {
    @Override
    protected void define() {
        register(Kind.MODEL, "constant", "The mean target, or the most frequent class")
                .factory(args -> Learners.constant());

        Parameter<Integer> degree = Parameter.integer("degree", "the total degree")
                .atLeast(0)
                .atMost(30)
                .withDefault(1);
        Parameter<Double> ridge = Parameter.number(
                        "ridge", "the penalty on squared coefficients of the standardised columns")
                .atLeast(0);
        Parameter<Double> noRidge = ridge.withDefault(0.0);
        register(Kind.MODEL, "polynomial", "Least squares with all cross terms")
                .parameters(degree, noRidge)
                .onlyFor(Task.REGRESSION)
                .factory(args -> Learners.polynomial(args.get(degree), args.get(noRidge)));
        Parameter<Integer> k =
                Parameter.integer("k", "the number of neighbours").atLeast(1).withDefault(3);
        register(Kind.MODEL, "knn", "Nearest neighbours on standardised columns")
                .parameters(k)
                .factory(args -> Learners.knn(args.get(k)));

        Parameter<Optional<Integer>> depth = Parameter.integer(
                        "depth", "the most splits from root to leaf; auto is no limit")
                .atLeast(1)
                .orAuto();
        Parameter<Integer> minLeaf = Parameter.integer("min-leaf", "the fewest rows in a leaf")
                .atLeast(1)
                .withDefault(1);
        register(Kind.MODEL, "tree", "A CART decision tree")
                .parameters(depth, minLeaf)
                .factory(args -> Learners.tree(args.get(depth).orElse(Integer.MAX_VALUE), args.get(minLeaf)));
        Parameter<Integer> trees = Parameter.integer("trees", "the number of trees")
                .atLeast(1)
                .atMost(100_000)
                .withDefault(100);
        Parameter<Optional<Integer>> features = Parameter.integer(
                        "features", "columns tried at a split; auto is all, or the root of their number for classes")
                .atLeast(1)
                .orAuto();
        Parameter<Optional<Double>> share = Parameter.number(
                        "share", "in place of features, the share of the columns tried at a split")
                .above(0)
                .atMost(1)
                .orAuto()
                .omittedAtDefault();
        register(Kind.MODEL, "forest", "A random forest")
                .parameters(trees, minLeaf, features, share)
                .factory(args -> {
                    if (args.get(features).isPresent() && args.get(share).isPresent()) {
                        throw new BadInputException("forest takes features or share, not both. Leave one out.");
                    }
                    return Gaps.filledFor(new TreeLearner(
                            args.get(trees),
                            Integer.MAX_VALUE,
                            args.get(minLeaf),
                            args.get(features).map(OptionalInt::of).orElse(OptionalInt.empty()),
                            args.get(share).orElse(0.0)));
                });

        Parameter<Integer> hidden = Parameter.integer("hidden", "the number of tanh units")
                .atLeast(1)
                .atMost(10_000)
                .withDefault(10);
        Parameter<Double> decay = Parameter.number("decay", "the penalty on squared weights")
                .atLeast(0)
                .withDefault(0.1);
        Parameter<Integer> steps = Parameter.integer("steps", "the most steps of L-BFGS")
                .atLeast(1)
                .withDefault(100);
        register(Kind.MODEL, "mlp", "A network with one hidden layer")
                .parameters(hidden, decay, steps)
                .onlyFor(Task.REGRESSION)
                .factory(args -> Learners.mlp(args.get(hidden), args.get(decay), args.get(steps)));

        register(Kind.MODEL, "lda", "Linear discriminant analysis")
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> Learners.lda());
        Parameter<Double> unitRidge = ridge.withDefault(1.0);
        register(Kind.MODEL, "logistic", "Logistic regression")
                .parameters(unitRidge)
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> Learners.logistic(args.get(unitRidge)));
    }
}
