package org.genresub.core.internal.warning;

import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** The kinds of problem on which the conditional estimate is poor; docs/warnings.md lists them. */
public final class SampleWarnings {

    public static final String MANY_COLUMNS = "many-columns";

    /** The code of the warning that only a refit or new rows can answer. */
    public static final String MODEL_UNEXPLAINED = "model-unexplained";

    private static final int FEWEST_ROWS = 15;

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
}
