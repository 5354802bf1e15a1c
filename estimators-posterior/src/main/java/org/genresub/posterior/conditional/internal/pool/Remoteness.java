package org.genresub.posterior.conditional.internal.pool;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.posterior.conditional.internal.shape.Survey;

/** Warns of unlabelled rows that are unlike the sample, where no law learnt from it can be trusted. */
final class Remoteness {
    /** A row is far if it is farther from the sample than this share of the sample's rows are from each other. */
    private static final double QUANTILE = 0.95; // judgement

    /** Rows like the sample's are far in about 1 case of 20, and more often by chance in a small sample. */
    private static final double MOST_FAR = 0.25; // judgement

    private static final double CHANCE_ROWS = 5; // judgement
    private static final int SPACINGS = 1000; // cost

    private Remoteness() {}

    static void warn(Survey survey, double[][] rows, Survey.Nearest[] nearest, Context context) {
        double[] spacings = survey.spacings(SPACINGS);
        Arrays.sort(spacings);
        double limit = spacings[(int) (QUANTILE * spacings.length)] * (1 + 1e-9);
        Predicate<double[]> unseen = unseenValues(survey);
        long far = IntStream.range(0, rows.length)
                .filter(k -> nearest[k].distance() > limit || unseen.test(rows[k]))
                .count();
        if (far > 2 && far > (MOST_FAR + CHANCE_ROWS / (spacings.length + CHANCE_ROWS)) * rows.length) {
            context.warn(WarningCode.UNLABELLED_FAR.of(Math.round(100.0 * far / rows.length)
                    + "% of the unlabelled rows lie far from every row of the sample, or hold a value that it gives"
                    + " no hint of. The error there is a guess, and may be well outside the interval. Check that both tables have the same"
                    + " columns and units, and label some of those rows if you can."));
        }
    }

    /** Distances do not see a change in a column that is constant in the sample, such as the indicator of a new label. */
    private static Predicate<double[]> unseenValues(Survey survey) {
        Dataset sample = survey.rows();
        int[] constant = IntStream.range(0, sample.dimension())
                .filter(j -> Stats.sd(sample.column(j)) == 0)
                .toArray();
        return row ->
                Arrays.stream(constant).anyMatch(j -> Math.abs(row[j] - sample.x(0, j)) > 1e-9 * Math.abs(row[j]));
    }
}
