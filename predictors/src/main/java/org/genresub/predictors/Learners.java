package org.genresub.predictors;

import java.util.OptionalInt;
import org.genresub.core.Learner;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Gaps;
import org.genresub.predictors.internal.linear.LdaLearner;
import org.genresub.predictors.internal.linear.LogisticLearner;
import org.genresub.predictors.internal.linear.PolynomialLearner;
import org.genresub.predictors.internal.local.ConstantLearner;
import org.genresub.predictors.internal.local.KnnLearner;
import org.genresub.predictors.internal.network.MlpLearner;
import org.genresub.predictors.internal.tree.TreeLearner;

/**
 * The built-in learners. Those that measure distances or penalise weights standardise the columns in each fit.
 *
 * <p>All honour weights, and {@linkplain Gaps fill gaps} from the sample that they are fitted to. A weight of 2 counts as
 * two rows, so beside a penalty the size of the weights matters. But k and the least size of a leaf count rows, and a
 * forest resamples rows and then weights them.
 */
public final class Learners {
    private Learners() {}

    /**
     * Returns the model that ignores the features: the mean target, or the most frequent class with the classes' shares
     * as its probabilities.
     *
     * @since 1.1.0
     */
    public static Learner constant() {
        return Gaps.filledFor(new ConstantLearner());
    }

    /** Returns least squares on all monomials up to a total degree. It warns of a deficient rank. */
    public static Learner polynomial(int degree) {
        return polynomial(degree, 0);
    }

    /** Returns the polynomial that minimises RSS + ridge · Σβ² over the monomials of the standardised columns, the constant aside. */
    public static Learner polynomial(int degree, double ridge) {
        return Gaps.filledFor(new PolynomialLearner(
                Checks.between("polynomial's degree", degree, 0, 30), Checks.notNegative("polynomial's ridge", ridge)));
    }

    /** Returns the mean target, or the most frequent class, of the k nearest rows. Rows that tie share their weight. */
    public static Learner knn(int k) {
        return Gaps.filledFor(new KnnLearner(Checks.atLeast("knn's k", k, 1)));
    }

    /** Returns a fully grown tree: {@link #tree(int, int)} with no limit. */
    public static Learner tree() {
        return tree(Integer.MAX_VALUE, 1);
    }

    /** Returns a CART tree, split by variance or by the Gini index, with at least {@code minLeaf} rows in each leaf. */
    public static Learner tree(int maxDepth, int minLeaf) {
        return Gaps.filledFor(new TreeLearner(
                0,
                Checks.atLeast("tree's depth", maxDepth, 1),
                Checks.atLeast("tree's min-leaf", minLeaf, 1),
                OptionalInt.empty(),
                0));
    }

    /** Returns a random forest whose splits try every column for a numeric target, and √d of them for classes. */
    public static Learner forest(int trees, int minLeaf) {
        return forest(trees, minLeaf, OptionalInt.empty());
    }

    /** Returns a random forest whose splits try {@code features} columns. */
    public static Learner forest(int trees, int minLeaf, int features) {
        return forest(trees, minLeaf, OptionalInt.of(Checks.atLeast("forest's features", features, 1)));
    }

    private static Learner forest(int trees, int minLeaf, OptionalInt features) {
        return Gaps.filledFor(new TreeLearner(
                Checks.atLeast("forest's trees", trees, 1),
                Integer.MAX_VALUE,
                Checks.atLeast("forest's min-leaf", minLeaf, 1),
                features,
                0));
    }

    /**
     * Returns a regression network with one layer of {@code hidden} tanh units. It minimises RSS + decay · Σw² on the
     * standardised data, with at most {@code steps} steps of L-BFGS from a random start.
     */
    public static Learner mlp(int hidden, double decay, int steps) {
        return Gaps.filledFor(new MlpLearner(
                Checks.atLeast("mlp's hidden", hidden, 1),
                Checks.notNegative("mlp's decay", decay),
                Checks.atLeast("mlp's steps", steps, 1)));
    }

    /** Returns linear discriminant analysis, with the pooled covariance and the classes' frequencies as priors. */
    public static Learner lda() {
        return Gaps.filledFor(new LdaLearner());
    }

    /** Returns logistic regression, multinomial beyond two classes, that minimises the log loss + ridge/2 · Σw². */
    public static Learner logistic(double ridge) {
        return Gaps.filledFor(new LogisticLearner(Checks.notNegative("logistic's ridge", ridge)));
    }
}
