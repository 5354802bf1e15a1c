package org.genresub.posterior.conditional.internal.interval;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** The kinds of problem on which the conditional estimate is poor; docs/choosing.md has the figures. */
public final class Reliability {
    private static final int FEWEST_ROWS = 15;
    private static final int MANY_ROWS = 200;

    private static final int MANY_ROWS_FOR_CLASSES = 60;

    private Reliability() {}

    public static List<String> doubts(Problem problem, Estimate estimate) {
        Dataset sample = problem.sample();
        int n = sample.rows();
        List<String> doubts = new ArrayList<>();
        if (n < FEWEST_ROWS) {
            doubts.add("With only " + Words.count(n, "row") + ", conditional is unreliable, like every estimate: it can"
                    + " be off by a factor of two, and its interval can be too short.");
        }
        long varying = IntStream.range(0, sample.dimension())
                .filter(j -> Stats.sd(sample.column(j)) > 0)
                .count();
        if (2 * varying > n) {
            doubts.add("With " + Words.count(varying, "column") + " for " + Words.count(n, "row") + ", conditional is"
                    + " unreliable, and so is its interval: so few rows do not show where new ones will fall. Compare"
                    + " it with cv.");
        }
        if (n > MANY_ROWS && unseenShare(problem, estimate) > 1.0 / 3) {
            doubts.add("With " + Words.count(n, "row") + " and a model that follows them this closely, cv is usually"
                    + " more accurate than conditional, whose bias does not shrink with more rows.");
        }
        if (sample.task() == Task.CLASSIFICATION && n > MANY_ROWS_FOR_CLASSES) {
            doubts.add("For classes and more than " + MANY_ROWS_FOR_CLASSES
                    + " rows, conditional's interval holds the true error too seldom. Use cv's.");
        }
        int copies = sample.task() == Task.REGRESSION ? copies(sample) : 0;
        if (3 * copies > n) {
            doubts.add("In x and y alike, " + Numbers.count(copies) + " of the " + Words.count(n, "row") + " repeat an"
                    + " earlier one. If they are copies and not new observations, every estimate is too low, cv's too:"
                    + " remove them. Repeats that arise by chance, as in counts, do no harm.");
        }
        return doubts;
    }

    /** The share of the estimate, from 0 to 1, that the training error does not show. */
    static double unseenShare(Problem problem, Estimate estimate) {
        double training = Stats.mean(Evaluation.losses(problem.loss(), problem.sample(), problem.predictions()));
        return estimate.value() > 0 ? Math.max(0, Math.min(1, 1 - training / estimate.value())) : 0;
    }

    private static int copies(Dataset sample) {
        Set<ImmutableDoubleArray> distinct = new HashSet<>();
        for (int i = 0; i < sample.rows(); i++) {
            distinct.add(ImmutableDoubleArray.builder()
                    .addAll(sample.x(i))
                    .add(sample.y(i))
                    .build());
        }
        return sample.rows() - distinct.size();
    }
}
