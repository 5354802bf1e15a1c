package org.genresub.assessment.internal.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.loss.RocCurve;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/**
 * Looks for probabilities that contradict the labels which the same model gives, as when their columns are in another
 * order. A threshold other than a half is no contradiction: under any, rows with a label have its higher probabilities.
 */
public final class Contradiction {
    private static final int FEWEST_ROWS = 3;

    /** The least area under the curve of a class's probability against the model's own label for it. */
    private static final double LEAST_AGREEMENT = 0.6;

    private static final double LEAST_EVIDENCE = 2;

    private Contradiction() {}

    /**
     * Gives a warning if the probabilities must be left out.
     *
     * @throws BadInputException if it is the labels that the targets speak against
     */
    public static Optional<Warning> warning(WeightedRows own) {
        if (!own.hasProbabilities() || !contradicts(own)) {
            return Optional.empty();
        }
        double ofLabels = own.mean(row -> own.prediction(row) == own.target(row) ? 1 : 0);
        double ofProbabilities = own.mean(row -> likeliest(own, row) == own.target(row) ? 1 : 0);
        String finding =
                "The model's probabilities contradict its own labels: where it names a class, it gives that class a lower probability than elsewhere. ";
        if (ofLabels < 1.0 / own.sample().classes().size() && ofProbabilities > ofLabels) {
            throw new BadInputException(
                    finding
                            + "The labels are mostly wrong, even on its own rows. Check that it names the classes as the table does.");
        }
        return Optional.of(WarningCode.CONTRADICTORY_PROBABILITIES.of(finding
                + "So they are left out, with every figure that needs them. Check that their columns follow the order of the classes, "
                + Words.clip(Words.join(own.sample().classes(), "and")) + "."));
    }

    private static boolean contradicts(WeightedRows own) {
        int classes = own.sample().classes().size();
        double[] labels =
                IntStream.range(0, own.size()).mapToDouble(own::prediction).toArray();
        WeightedRows labelled = own.withTargets(labels);
        boolean compared = false;
        for (int c = 0; c < classes; c++) {
            int label = c;
            long named = Arrays.stream(labels).filter(given -> given == label).count();
            if (named >= FEWEST_ROWS && labels.length - named >= FEWEST_ROWS) {
                compared = true;
                if (RocCurve.of(labelled, c).area() < LEAST_AGREEMENT
                        && own.mean(row -> likeliest(own, row) == own.prediction(row) ? 0 : 1) > 0) {
                    return true;
                }
            }
        }
        // Where nearly all rows get one label, that must be the likelier class, or else at least no better a guess.
        return !compared
                && own.mean(row -> likeliest(own, row) == own.prediction(row) ? 1 : 0) < 0.5
                && Outputs.evidence(own, row -> Outputs.PROBABILITIES.miss(own, row) - Outputs.LABELS.miss(own, row))
                        > LEAST_EVIDENCE;
    }

    /** A tie goes to the label. */
    private static double likeliest(WeightedRows own, int row) {
        int best = (int) own.prediction(row);
        for (int c = 0; c < own.sample().classes().size(); c++) {
            best = own.probability(row, c) > own.probability(row, best) ? c : best;
        }
        return best;
    }
}
