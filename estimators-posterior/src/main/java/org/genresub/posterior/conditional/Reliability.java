package org.genresub.posterior.conditional;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.internal.Stats;
import org.genresub.core.internal.Words;

/** The kinds of sample on which the conditional estimate was measured to be poor; docs/choosing.md has the figures. */
final class Reliability {
    private static final int FEWEST_ROWS = 15;

    private Reliability() {}

    static List<String> doubts(Problem problem, Estimate estimate) {
        Dataset sample = problem.sample();
        int n = sample.rows();
        long varying = IntStream.range(0, sample.dimension())
                .filter(j -> Stats.sd(sample.column(j)) > 0)
                .count();
        List<String> doubts = new ArrayList<>();
        if (n < FEWEST_ROWS) {
            doubts.add("With only " + Words.count(n, "row") + ", conditional is unreliable, and so is every other"
                    + " estimate: it tends to be too low, and its interval too short.");
        }
        if (3 * varying >= 2L * n) {
            doubts.add("With " + Words.count(varying, "column") + " for " + Words.count(n, "row") + ", conditional is"
                    + " unreliable: so few rows do not show where new ones will fall. Prefer cv.");
        }
        return doubts;
    }
}
