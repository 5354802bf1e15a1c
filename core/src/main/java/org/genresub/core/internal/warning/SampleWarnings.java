package org.genresub.core.internal.warning;

import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.internal.learn.Width;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** The kinds of problem on which the conditional estimate is poor. */
public final class SampleWarnings {

    private static final int FEWEST_ROWS = 15;

    private SampleWarnings() {}

    public static void warnOfSize(Dataset sample, Context context) {
        int n = sample.rows();
        if (n < FEWEST_ROWS) {
            context.warn(WarningCode.FEW_ROWS.of(
                    "With only " + Words.count(n, "row") + ", conditional is unreliable, like every estimate: it can"
                            + " be off by a factor of two, and its interval can be too short."));
        }
        long varying = !Width.isCrowded(sample.dimension(), n)
                ? 0
                : IntStream.range(0, sample.dimension())
                        .filter(j -> !Stats.isConstant(sample, j))
                        .count();
        if (Width.isCrowded(varying, n)) {
            context.warn(WarningCode.MANY_COLUMNS.of(
                    "With " + Words.count(varying, "column") + " for " + Words.count(n, "row")
                            + ", the sample does not show where new rows will fall, so conditional can be off either way, and its interval too short."
                            + " Give it real rows with " + Setting.of("unlabelled") + ", or compare it with cv."));
        }
    }
}
