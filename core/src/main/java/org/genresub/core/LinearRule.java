package org.genresub.core;

import java.util.Optional;

/** The two-class model that predicts class 1 where w·x + b &gt; 0, and class 0 elsewhere. */
public final class LinearRule implements Predictor {
    private final double[] weights;
    private final double intercept;

    private LinearRule(double[] weights, double intercept) {
        this.weights = weights;
        this.intercept = intercept;
    }

    /** Returns the rule with weights w and intercept b. */
    public static LinearRule of(double[] weights, double intercept) {
        return new LinearRule(weights.clone(), intercept);
    }

    /** Returns a copy of w. */
    public double[] weights() {
        return weights.clone();
    }

    /** Returns w·x + b. */
    public double score(double[] x) {
        if (x.length != weights.length) {
            throw new BadInputException("The linear rule has " + weights.length + " weights but x has " + x.length
                    + " columns. Give one weight for each column.");
        }
        double score = intercept;
        for (int j = 0; j < weights.length; j++) {
            score += weights[j] * x[j];
        }
        return score;
    }

    @Override
    public double predict(double[] x) {
        double score = score(x);
        return Double.isNaN(score) ? score : score > 0 ? 1 : 0;
    }

    @Override
    public Optional<LinearRule> linearRule() {
        return Optional.of(this);
    }
}
