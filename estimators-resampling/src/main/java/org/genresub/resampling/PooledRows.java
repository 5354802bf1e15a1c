package org.genresub.resampling;

import java.util.Arrays;
import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Metric;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;

/**
 * The held-out rows of all splits. Holding a row out makes its class rarer, so each refit leans away from its own test
 * rows. That hardly moves a mean loss, but a ranking of pooled probabilities can be turned upside down.
 *
 * @param classShares for each row, the share of each class among the rows that its refit was given
 */
record PooledRows(WeightedRows rows, List<double[]> classShares) {
    /** A metric between two bounds is warned of if the lean moves it by this share of their distance. */
    private static final double MOST_MOVED = 0.04;

    /** Undoing so little of the lean only breaks ties, which undoing all of it does too. */
    private static final double TIES = 1e-9;

    void warnOfLean(Metric metric, Context context) {
        double range = metric.greatest() - metric.least();
        if (!metric.needsProbabilities() || !Double.isFinite(range)) {
            return;
        }
        double upright = metric.of(withLeanUndone(1));
        if (Math.abs(upright - metric.of(withLeanUndone(TIES))) > MOST_MOVED * range) {
            context.warn(WarningCode.POOLED_FOLDS.of(
                    "A figure that pools the refits' probabilities, such as auc, is too gloomy here: "
                            + Numbers.rounded(metric.of(rows), 2)
                            + ", but " + Numbers.rounded(upright, 2)
                            + " once this is allowed for. Holding a row out makes its class rarer, and this model's probabilities differ by little more than that."
                            + " Use cv with few folds, or the recommended figure."));
        }
    }

    /** The rows with each class's odds moved back toward the whole sample's. */
    private WeightedRows withLeanUndone(double share) {
        double[] whole = Stats.classShares(rows.sample());
        int classes = whole.length;
        double[] probabilities = new double[rows.size() * classes];
        for (int row = 0; row < rows.size(); row++) {
            double[] given = classShares.get(row);
            double sum = 0;
            for (int c = 0; c < classes; c++) {
                probabilities[row * classes + c] =
                        rows.probability(row, c) * (given[c] > 0 ? Math.pow(whole[c] / given[c], share) : 1);
                sum += probabilities[row * classes + c];
            }
            for (int c = 0; c < classes; c++) {
                probabilities[row * classes + c] /= sum;
            }
        }
        int[] all = Stats.range(rows.size());
        return WeightedRows.atRows(
                        rows.sample(),
                        Arrays.stream(all).map(rows::origin).toArray(),
                        Arrays.stream(all).mapToDouble(rows::prediction).toArray(),
                        probabilities)
                .select(all, Arrays.stream(all).mapToDouble(rows::weight).toArray());
    }
}
