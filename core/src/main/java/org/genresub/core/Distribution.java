package org.genresub.core;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.support.Checks;

/** The law of the target at one point. The optional methods let integrators sum over y exactly. */
@FunctionalInterface
public interface Distribution {
    /** Returns the {@code u}-quantile, for u strictly between 0 and 1. */
    double quantile(double u);

    /** Returns the mean and variance, if they are known. Under a quadratic loss nothing else matters. */
    default Optional<Moments> moments() {
        return Optional.empty();
    }

    /** Returns the probability of each class, if this is a law on classes. */
    default Optional<double[]> classProbabilities() {
        return Optional.empty();
    }

    /**
     * A law's first two moments.
     *
     * @param mean the mean
     * @param variance the variance
     */
    record Moments(double mean, double variance) {}

    /** Returns the normal law with this mean and variance. */
    static Distribution normal(double mean, double variance) {
        double sd = Math.sqrt(Checks.notNegative("A predictive variance", variance));
        return of(new Moments(mean, variance), u -> mean + sd * Normal.quantile(u));
    }

    /** Returns the law with these moments and this quantile function. */
    static Distribution of(Moments moments, DoubleUnaryOperator quantile) {
        return new Distribution() {
            @Override
            public double quantile(double u) {
                return quantile.applyAsDouble(u);
            }

            @Override
            public Optional<Moments> moments() {
                return Optional.of(moments);
            }
        };
    }

    /** Returns the law on classes whose probabilities are proportional to {@code weights}, one for each class. */
    static Distribution ofClasses(double... weights) {
        double total = 0;
        for (double weight : weights) {
            total += Checks.notNegative("A class probability", weight);
        }
        Checks.positive("The sum of the class probabilities", total);
        double[] probabilities = new double[weights.length];
        for (int c = 0; c < weights.length; c++) {
            probabilities[c] = weights[c] / total;
        }
        return new Distribution() {
            @Override
            public double quantile(double u) {
                int chosen = 0;
                double below = 0;
                for (int c = 0; c < probabilities.length && below < u; c++) {
                    below += probabilities[c];
                    chosen = probabilities[c] > 0 ? c : chosen;
                }
                return chosen;
            }

            @Override
            public Optional<double[]> classProbabilities() {
                return Optional.of(probabilities.clone());
            }
        };
    }
}
