package org.genresub.posterior.conditional.internal.blend;

import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;

/** Refuses a mean loss that is far beyond both the training error and a constant's. */
public final class AbsurdFigure {
    private static final double MOST_TIMES = 50; // judgement

    private AbsurdFigure() {}

    /** Returns the estimate unless it is absurd. */
    public static Estimate check(Estimate estimate, Problem problem, String estimator) {
        Dataset sample = problem.sample();
        if (sample.task() == Task.CLASSIFICATION) {
            return estimate;
        }
        double training = Evaluation.meanLoss(problem.loss(), problem.rows());
        if (!(training >= 0 && estimate.value() > MOST_TIMES * training)) {
            return estimate;
        }
        double constant = constantLoss(problem);
        if (constant > 0 && estimate.value() > MOST_TIMES * constant) {
            throw new BadInputException("The figure of " + estimator + ", " + Numbers.rounded(estimate.value(), 3)
                    + ", is more than " + (int) MOST_TIMES
                    + " times both the training error, " + Numbers.rounded(training, 3) + ", and a constant's, "
                    + Numbers.rounded(constant, 3)
                    + ": the model is wild away from its own rows. Simplify or penalise it"
                    + (sample.has(Trait.UNLABELLED_ROWS)
                            ? ", or check the unlabelled rows' columns and units."
                            : "; or, if its columns obey a rule that artificial rows would break, give real rows with "
                                    + Setting.of("unlabelled") + "."));
        }
        return estimate;
    }

    /** The constant is the model's median prediction, since a loss may be undefined for any that the model never makes. */
    private static double constantLoss(Problem problem) {
        Dataset sample = problem.sample();
        double[] predictions = problem.predictions();
        int width = sample.targetCount();
        for (int entry = 0; entry < width; entry++) {
            int first = entry;
            double median = IntStream.range(0, sample.rows())
                    .mapToDouble(row -> predictions[row * width + first])
                    .sorted()
                    .toArray()[sample.rows() / 2];
            IntStream.range(0, sample.rows()).forEach(row -> predictions[row * width + first] = median);
        }
        return Evaluation.meanLoss(
                problem.loss(), WeightedRows.atRows(sample, Stats.range(sample.rows()), predictions, null));
    }
}
