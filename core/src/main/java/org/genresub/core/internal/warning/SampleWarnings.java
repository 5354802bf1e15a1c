package org.genresub.core.internal.warning;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** The kinds of problem on which the conditional estimate is poor; docs/choosing.md has the figures. */
public final class SampleWarnings {
    /** The code of the warning that is about the table, and so holds for every estimator. */
    public static final String REPEATED_ROWS = "repeated-rows";

    public static final String MANY_COLUMNS = "many-columns";

    /** The code of the warning that only a refit or new rows can answer. */
    public static final String MODEL_UNEXPLAINED = "model-unexplained";

    private static final int FEWEST_ROWS = 15;

    /** Copies are sought among at most so many cells. */
    private static final int MOST_CELLS = 20_000_000;

    /** So many more copies in one class than the others would have are no chance. */
    private static final int FEWEST_COPIES = 10;

    private SampleWarnings() {}

    public static void warnOfSize(Dataset sample, Context context) {
        int n = sample.rows();
        if (n < FEWEST_ROWS) {
            context.warn(new Warning(
                    "few-rows",
                    "With only " + Words.count(n, "row") + ", conditional is unreliable, like every estimate: it can"
                            + " be off by a factor of two, and its interval can be too short."));
        }
        long varying = 2L * sample.dimension() <= n
                ? 0
                : IntStream.range(0, sample.dimension())
                        .filter(j -> !Stats.isConstant(sample, j))
                        .count();
        if (2 * varying > n) {
            context.warn(new Warning(
                    MANY_COLUMNS,
                    "With " + Words.count(varying, "column") + " for " + Words.count(n, "row")
                            + ", the sample does not show where new rows will fall, so conditional can be off either way, and its interval too short."
                            + " Give it real rows with " + Setting.of("unlabelled") + ", or compare it with cv."));
        }
    }

    /** Warns if a third of the rows are copies, or if one class has far more than the others, as oversampling leaves it. */
    public static void warnOfCopies(Dataset sample, Context context) {
        int n = Math.min(sample.rows(), Math.max(1000, MOST_CELLS / sample.dimension()));
        int classes = Math.max(1, sample.classes().size());
        int[] rows = new int[classes];
        int[] copies = new int[classes];
        Set<ImmutableDoubleArray> distinct = new HashSet<>();
        for (int i = 0; i < n; i++) {
            int c = classes == 1 ? 0 : (int) sample.y(i);
            rows[c]++;
            copies[c] += distinct.add(ImmutableDoubleArray.builder()
                            .addAll(sample.x(i))
                            .add(sample.y(i, 0))
                            .build())
                    ? 0
                    : 1;
        }
        int all = n - distinct.size();
        boolean oversampled = IntStream.range(0, classes)
                .anyMatch(c ->
                        copies[c] >= FEWEST_COPIES && 3 * copies[c] > rows[c] && 20 * (all - copies[c]) < n - rows[c]);
        if (3 * all > n || oversampled) {
            context.warn(new Warning(
                    REPEATED_ROWS,
                    "In x and y alike, " + Numbers.count(all) + " of the " + (n < sample.rows() ? "first " : "")
                            + Words.count(n, "row")
                            + " repeat an earlier one. If they are copies and not new observations, every estimate is too low, cv's too: remove them."
                            + " Repeats that arise by chance, as in counts and labels, do no harm."));
        }
    }
}
