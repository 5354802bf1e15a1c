package org.genresub.assessment.internal.compare;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.genresub.assessment.internal.compare.Rival.PartRows;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.PairedFigure;
import org.genresub.core.internal.math.Stats;

/**
 * What one model's rows say of one figure for one target, in all rows or in a subgroup.
 *
 * @param drawn on artificial rows
 * @param tested on real rows: of the first such part, which is cross-validation if there is one
 * @param testedValue the mean of all such parts' figures, by their shares
 * @param doubt how far beyond chance the figure may be too high, and too low
 */
record Evidence(
        Optional<PairedFigure> drawn, Optional<PairedFigure> tested, double testedValue, boolean unseen, Doubt doubt) {
    record Doubt(double below, double above) {}

    /** Takes for each kind of rows those that count. */
    static Evidence of(
            List<PartRows> parts,
            BiFunction<WeightedRows, Boolean, IntPredicate> counts,
            Optional<Metric> metric,
            Loss loss,
            Doubt doubt,
            RandomStream random) {
        PairedFigure drawn = null;
        PairedFigure tested = null;
        double sum = 0;
        double shares = 0;
        for (PartRows part : parts) {
            WeightedRows all = part.rows();
            boolean artificial = part.part().rows() == Estimate.Rows.ARTIFICIAL;
            IntPredicate kept = counts.apply(all, artificial);
            WeightedRows rows = Membership.among(all, kept).orElse(null);
            if (rows == null) {
                continue;
            }
            double standsFor = artificial
                    ? Stats.effectiveCount(Stats.weights(all.sample())) * all.mean(row -> kept.test(row) ? 1 : 0)
                    : 0;
            PairedFigure figure = PairedFigure.of(
                    metric,
                    loss,
                    rows,
                    standsFor,
                    random.derive(part.part().rows().name()));
            if (artificial) {
                drawn = figure;
            } else {
                tested = tested == null ? figure : tested;
                sum += (part.part().share() + 1e-9) * figure.value();
                shares += part.part().share() + 1e-9;
            }
        }
        return new Evidence(
                Optional.ofNullable(drawn),
                Optional.ofNullable(tested),
                sum / shares,
                parts.stream().anyMatch(part -> part.part().rows() == Estimate.Rows.UNSEEN),
                doubt);
    }
}
