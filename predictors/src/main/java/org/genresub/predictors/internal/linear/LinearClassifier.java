package org.genresub.predictors.internal.linear;

import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.LinearRule;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.BatchClassifier;

/** Predicts the class with the highest linear score of the standardised point. The scores' softmax is its law. */
final class LinearClassifier extends BatchClassifier {
    private final Standardiser scaling;
    private final double[][] weights;
    private final double[] intercepts;

    /** A class that the sample lacks has the intercept −∞. */
    LinearClassifier(Dataset sample, Standardiser scaling, double[][] weights, double[] intercepts) {
        super(sample);
        this.scaling = scaling;
        this.weights = weights;
        this.intercepts = intercepts;
    }

    @Override
    protected double[] predictChecked(double[] points, int dimension) {
        double[] z = new double[dimension];
        double[] scores = new double[intercepts.length];
        double[] predictions = new double[points.length / dimension];
        for (int i = 0; i < predictions.length; i++) {
            score(points, i * dimension, z, scores);
            predictions[i] = Stats.argMax(scores);
        }
        return predictions;
    }

    @Override
    protected double[] votes(double[] points, int dimension) {
        double[] z = new double[dimension];
        double[] scores = new double[intercepts.length];
        double[] votes = new double[points.length / dimension * scores.length];
        for (int i = 0; i < points.length / dimension; i++) {
            score(points, i * dimension, z, scores);
            softmax(scores);
            System.arraycopy(scores, 0, votes, i * scores.length, scores.length);
        }
        return votes;
    }

    @Override
    public Optional<LinearRule> linearRule() {
        if (intercepts.length != 2) {
            return Optional.empty();
        }
        double[] slopes = new double[weights[0].length];
        double intercept = intercepts[1] - intercepts[0];
        for (int j = 0; j < slopes.length; j++) {
            slopes[j] = (weights[1][j] - weights[0][j]) * scaling.factor(j);
            intercept -= slopes[j] * scaling.centre(j);
        }
        return Optional.of(LinearRule.of(slopes, intercept));
    }

    /** Turns scores into probabilities, and returns the log of the sum of their exponentials. */
    static double softmax(double[] scores) {
        double largest = scores[Stats.argMax(scores)];
        double sum = 0;
        for (int c = 0; c < scores.length; c++) {
            scores[c] = Math.exp(scores[c] - largest);
            sum += scores[c];
        }
        for (int c = 0; c < scores.length; c++) {
            scores[c] /= sum;
        }
        return largest + Math.log(sum);
    }

    private void score(double[] points, int offset, double[] z, double[] scores) {
        scaling.apply(points, offset, z);
        for (int c = 0; c < scores.length; c++) {
            scores[c] = intercepts[c] + Stats.dot(weights[c], z);
        }
    }
}
