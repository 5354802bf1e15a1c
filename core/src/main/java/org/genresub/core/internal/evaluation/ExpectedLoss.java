package org.genresub.core.internal.evaluation;

import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Distribution.Moments;
import org.genresub.core.Loss;

/** Sums the loss over a law of y, where that can be done exactly. */
public final class ExpectedLoss {
    private ExpectedLoss() {}

    public static boolean isExact(Loss loss, Distribution law) {
        return law.classProbabilities().isPresent()
                || (loss.isQuadratic() && law.moments().isPresent());
    }

    /** Σ_c p_c loss(c, ψ) for classes, and c·((m − ψ)² + v) for a quadratic loss. */
    public static double of(Loss loss, Distribution law, double prediction, Dataset sample, int row) {
        Optional<double[]> classes = law.classProbabilities();
        if (classes.isEmpty()) {
            Moments moments = moments(law, sample, row);
            return Evaluation.loss(loss, moments.mean(), prediction, sample, row) + loss.of(1, 0) * moments.variance();
        }
        double[] probabilities = classes.get();
        if (probabilities.length != sample.classes().size()) {
            throw new BadInputException("The predictive law gave " + probabilities.length + " class probabilities but "
                    + sample.targetName() + " has " + sample.classes().size() + " classes.");
        }
        double sum = 0;
        for (int c = 0; c < probabilities.length; c++) {
            sum += probabilities[c] == 0 ? 0 : probabilities[c] * Evaluation.loss(loss, c, prediction, sample, row);
        }
        return sum;
    }

    public static Moments moments(Distribution law, Dataset sample, int row) {
        Moments moments = law.moments().orElse(null);
        if (moments == null || !Double.isFinite(moments.mean() + moments.variance()) || moments.variance() < 0) {
            throw new BadInputException(
                    "The predictive law gave " + (moments == null ? "no moments" : moments) + " for row "
                            + sample.rowNumber(row) + ". It must give a finite mean and variance at every point.");
        }
        return moments;
    }
}
