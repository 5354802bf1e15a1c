package org.genresub.standin.internal.bank;

import com.google.common.primitives.Doubles;

/** The way between logits and probabilities. A single output is the second of two classes, against a logit of 0. */
public final class Logits {
    private Logits() {}

    /** Replaces logits by probabilities, and returns the logarithm of the sum of all classes' exponentials. */
    public static double toProbabilities(double[] logits) {
        double greatest = Math.max(Doubles.max(logits), logits.length == 1 ? 0 : Double.NEGATIVE_INFINITY);
        double sum = logits.length == 1 ? Math.exp(-greatest) : 0;
        for (int c = 0; c < logits.length; c++) {
            logits[c] = Math.exp(logits[c] - greatest);
            sum += logits[c];
        }
        for (int c = 0; c < logits.length; c++) {
            logits[c] /= sum;
        }
        return greatest + Math.log(sum);
    }
}
