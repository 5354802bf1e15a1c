package org.genresub.core;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.core.support.Checks;
import org.genresub.core.support.ForwardingPredictor;

/**
 * A fitted model. Any lambda from a point to a prediction is one. The optional methods declare what the model is, so
 * that integrators can use a closed form; a wrong declaration gives a wrong estimate.
 */
@FunctionalInterface
public interface Predictor {
    /** Returns the prediction at {@code x}: a number, or the index of a class. */
    double predict(double[] x);

    /**
     * Returns the predictions at several points. Estimators call this method, in batches of bounded size; override it
     * where a batch is cheaper than its points one by one.
     *
     * @param points the points, one after another
     * @param dimension the length of each point
     */
    default double[] predictAll(double[] points, int dimension) {
        double[] predictions = new double[points.length / dimension];
        double[] x = new double[dimension];
        for (int i = 0; i < predictions.length; i++) {
            System.arraycopy(points, i * dimension, x, 0, dimension);
            predictions[i] = predict(x);
        }
        return predictions;
    }

    /**
     * Returns each class's probability at several points, point after point, if this model gives them. The default asks
     * {@link #law()}; override it where a batch is cheaper than its points one by one.
     *
     * @param points the points, one after another
     * @param dimension the length of each point
     *
     * @since 1.1.0
     */
    default Optional<double[]> probabilities(double[] points, int dimension) {
        FittedLaw law = law().orElse(null);
        if (law == null) {
            return Optional.empty();
        }
        Distribution[] laws = LawCalls.at(law, points, dimension);
        double[][] each = Arrays.stream(laws)
                .flatMap(one -> one.classProbabilities().stream())
                .toArray(double[][]::new);
        return each.length == laws.length ? Optional.of(Doubles.concat(each)) : Optional.empty();
    }

    /** Returns a bound on the total degree, if this model is a polynomial in x. */
    default OptionalInt polynomialDegree() {
        return OptionalInt.empty();
    }

    /** Returns the boundary, if this model separates two classes by a hyperplane. */
    default Optional<LinearRule> linearRule() {
        return Optional.empty();
    }

    /** Returns the model's own law of y given x, such as its class probabilities, if it has one. */
    default Optional<FittedLaw> law() {
        return Optional.empty();
    }

    /**
     * Returns whether each call of {@link #predictAll} has a large fixed cost, such as starting a program. Estimators
     * then gather their points into as few calls as they can.
     */
    default boolean prefersFewCalls() {
        return false;
    }

    /**
     * Returns, if this model averages fits to resamples of its sample, that sample's rows with the answers of the fits that
     * did not see them. Such a model serves as a stand-in with no further fit.
     *
     * @since 1.2.0
     */
    default Optional<WeightedRows> outOfBag() {
        return Optional.empty();
    }

    /**
     * Returns the model of a {@linkplain Dataset#joint vector target} whose entries these models predict. For a model that
     * predicts all entries at once, let {@link #predictAll} return them point after point.
     *
     * @since 1.1.0
     */
    static Predictor joint(List<Predictor> entries) {
        return new JointPredictor(List.copyOf(entries));
    }

    /** Returns {@code model} declared to be a polynomial of total degree at most {@code degree}. */
    static Predictor polynomial(int degree, Predictor model) {
        Checks.atLeast("A polynomial's degree", degree, 0);
        return new ForwardingPredictor(model) {
            @Override
            public OptionalInt polynomialDegree() {
                return OptionalInt.of(degree);
            }
        };
    }
}
