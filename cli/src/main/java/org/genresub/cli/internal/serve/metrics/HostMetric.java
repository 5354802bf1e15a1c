package org.genresub.cli.internal.serve.metrics;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.WeightedRows;

/** A function of the host's, with the direction and the bounds that a {@link MetricTrial} found. */
record HostMetric(
        ToDoubleFunction<WeightedRows> function,
        boolean needsProbabilities,
        double best,
        double worst,
        OptionalDouble ideal)
        implements Metric {

    /** Either end may be infinite. */
    static Metric between(HostFunction function, double best, double worst) {
        return new HostMetric(function, function.readsProbabilities(), best, worst, OptionalDouble.empty());
    }

    /** One that has no direction, and so ranks no models. The ideal is NaN if that is not known either. */
    static Metric signed(HostFunction function, double ideal) {
        return unranked(function, function.readsProbabilities(), ideal);
    }

    /** One that costs its own figures, and leaves the others. */
    static Metric refused(String reason) {
        return unranked(
                rows -> {
                    throw new BadInputException(reason);
                },
                false,
                Double.NaN);
    }

    private static Metric unranked(ToDoubleFunction<WeightedRows> function, boolean probabilities, double ideal) {
        return new HostMetric(
                function, probabilities, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, OptionalDouble.of(ideal));
    }

    @Override
    public double of(WeightedRows rows) {
        return function.applyAsDouble(rows);
    }

    @Override
    public boolean higherIsBetter() {
        return best > worst;
    }

    @Override
    public boolean errsEvenly() {
        return Double.isInfinite(best);
    }

    @Override
    public double least() {
        return Math.min(best, worst);
    }

    @Override
    public double greatest() {
        return Math.max(best, worst);
    }

    @Override
    public String describe(Dataset sample) {
        return ideal.isPresent()
                ? "your function, which ranks no models"
                : "your function; " + (higherIsBetter() ? "higher" : "lower") + " is better";
    }
}
