package org.genresub.assessment.internal.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.jspecify.annotations.Nullable;

/**
 * What a model without features reaches on the sample's own rows. For a loss, or a metric that comes from one, it
 * predicts the constant with the least loss; otherwise the mean or the commonest class. Its probabilities are the classes'
 * shares.
 */
final class Baseline {
    /** The constants tried for a loss that is not quadratic, besides the mean, are the quantiles at this many steps. */
    private static final int STEPS = 20;

    final Map<Quantity, Double> values = new LinkedHashMap<>();
    /** The sample's rows with the best constant under the loss. */
    final Optional<WeightedRows> underLoss;

    private final Dataset sample;
    private final double @Nullable [] shares;

    Baseline(ResolvedRequest resolved, Dataset sample) {
        this.sample = sample;
        shares = sample.classes().isEmpty() ? null : Stats.classShares(sample);
        Loss loss = resolved.loss.part().forSample(sample);
        underLoss = best(loss);
        underLoss.ifPresent(rows -> values.put(resolved.meanLoss, Evaluation.meanLoss(loss, rows)));
        for (Quantity quantity : resolved.quantities) {
            quantity.metric()
                    .flatMap(metric -> unlessUndefined(() -> {
                        Metric ready = metric.forSample(sample);
                        double value = ready.of(ready.loss().flatMap(this::best).orElseGet(() -> rows(usual())));
                        // A share such as r2 is exactly 0 here, and a calibration ideal, but for rounding.
                        double exact = ready.ideal().orElse(ready.greatest() == 1 ? 0 : value);
                        return Math.abs(value - exact)
                                        < 1e-12 * (ready.ideal().isPresent() ? 100 + Math.abs(usual()[0]) : 1)
                                ? exact
                                : value;
                    }))
                    .ifPresent(value -> values.put(quantity, value));
        }
    }

    private Optional<WeightedRows> best(Loss loss) {
        Stream<double[]> others = (shares != null
                        ? IntStream.range(0, shares.length).asDoubleStream()
                        : loss.isQuadratic() || sample.targetCount() > 1 ? DoubleStream.empty() : quantiles())
                .distinct()
                .mapToObj(value -> new double[] {value});
        double[] best = null;
        double least = Double.POSITIVE_INFINITY;
        for (double[] constant : Stream.concat(Stream.of(usual()), others).toList()) {
            double total = unlessUndefined(() -> totalLoss(loss, constant)).orElse(Double.POSITIVE_INFINITY);
            if (total < least) {
                least = total;
                best = constant;
            }
        }
        return Optional.ofNullable(best).map(this::rows);
    }

    /** Up to a factor that all constants share. Making rows for each would be a fifth of a run on a million. */
    private double totalLoss(Loss loss, double[] constant) {
        if (loss.needsRows()) {
            return Evaluation.meanLoss(loss, rows(constant));
        }
        double total = 0;
        for (int row = 0; row < sample.rows(); row++) {
            total += sample.weight(row) * loss.of(sample.y(row), constant[0]);
        }
        return total;
    }

    private double[] usual() {
        if (shares != null) {
            return new double[] {Stats.argMax(shares)};
        }
        WeightedRows all = rows(new double[sample.targetCount()]);
        return IntStream.range(0, sample.targetCount())
                .mapToDouble(entry -> all.mean(row -> all.target(row, entry)))
                .toArray();
    }

    private DoubleStream quantiles() {
        double[] sorted = sample.targets();
        Arrays.sort(sorted);
        if (!sample.has(Trait.WEIGHTS)) {
            return IntStream.range(1, STEPS)
                    .mapToDouble(step -> sorted[(int) ((long) step * (sorted.length - 1) / STEPS)]);
        }
        double[] below = new double[sorted.length];
        for (int row = 0; row < sorted.length; row++) {
            below[Arrays.binarySearch(sorted, sample.y(row))] += sample.weight(row);
        }
        for (int place = 1; place < below.length; place++) {
            below[place] += below[place - 1];
        }
        return IntStream.range(1, STEPS)
                .mapToDouble(step -> sorted[
                        IntStream.range(0, below.length)
                                .filter(place -> below[place] >= below[below.length - 1] * step / STEPS)
                                .findFirst()
                                .orElseThrow()]);
    }

    private WeightedRows rows(double[] constant) {
        return WeightedRows.atRows(
                sample, Stats.range(sample.rows()), forEachRow(constant), shares == null ? null : forEachRow(shares));
    }

    private double[] forEachRow(double[] entries) {
        double[] all = new double[Math.multiplyExact(sample.rows(), entries.length)];
        Arrays.setAll(all, at -> entries[at % entries.length]);
        return all;
    }

    /** A loss need not be defined at a constant that no model gave, as a Poisson loss is not at 0. */
    private static Optional<Double> unlessUndefined(DoubleSupplier value) {
        try {
            return Optional.of(value.getAsDouble()).filter(Double::isFinite);
        } catch (RuntimeException e) {
            Cancellation.check();
            return Optional.empty();
        }
    }
}
