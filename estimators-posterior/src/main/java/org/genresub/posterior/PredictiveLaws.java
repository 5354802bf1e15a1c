package org.genresub.posterior;

import java.util.Objects;
import java.util.function.Function;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.FittedLaw;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Task;
import org.genresub.core.internal.math.NearestTargets;
import org.genresub.core.support.Checks;

/** The standard laws of y given x. */
public final class PredictiveLaws {
    private PredictiveLaws() {}

    /** Returns Bayesian polynomial regression of the model's degree if the model is a polynomial, and else of degree 1. */
    public static PredictiveLaw bayesPolynomial(Prior prior) {
        return (sample, model, context) ->
                bayesPolynomial(prior, model.polynomialDegree().orElse(1)).fit(sample, model, context);
    }

    /** Returns Bayesian polynomial regression of a given degree. It is computed without sampling. */
    public static PredictiveLaw bayesPolynomial(Prior prior, int degree) {
        Objects.requireNonNull(prior);
        Checks.between("bayes-polynomial's degree", degree, 0, 30);
        return (sample, model, context) -> {
            Checks.task(sample, Task.REGRESSION, "The bayes-polynomial law", "Use the knn law.");
            Function<Context, FittedLaw> fit = unused -> prior == Prior.JEFFREYS
                    ? new JeffreysPredictive(sample, degree)
                    : new WeakPredictive(sample, degree);
            return context.shared(FittedLaw.class, fit, prior, degree, sample);
        };
    }

    /** Returns the class frequencies among the k nearest sample points on standardised columns, the point itself included. */
    public static PredictiveLaw knn(int k) {
        Checks.atLeast("knn's k", k, 1);
        return (sample, model, context) -> {
            Checks.task(sample, Task.CLASSIFICATION, "The knn law", "Use the bayes-polynomial or gp law.");
            return context.shared(NearestTargets.class, unused -> new NearestTargets(sample, k), k, sample)
                    ::classFrequencies;
        };
    }

    /** Returns the model's own law, such as its class probabilities. An overconfident model then looks better than it is. */
    public static PredictiveLaw ofModel() {
        return (sample, model, context) -> model.law()
                .orElseThrow(
                        () -> new BadInputException(
                                "This model gives no probabilities of its own, so law=model cannot be used. Choose another law."));
    }
}
