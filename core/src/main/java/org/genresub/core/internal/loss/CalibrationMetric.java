package org.genresub.core.internal.loss;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;

/** How well predictions can be taken at face value: numbers, or the probabilities of the positive class. */
public record CalibrationMetric(Aspect aspect, Task task) implements Metric {
    /** The three figures, with their best values. */
    public enum Aspect {
        SLOPE("calibration-slope", 1, "1 is best; less would mean too extreme"),
        INTERCEPT("calibration-intercept", 0, "0 is best; less would mean too high"),
        RATIO("observed-expected", 1, "mean outcome over mean prediction; 1 is best");

        public final String spec;
        private final double ideal;
        private final String words;

        Aspect(String spec, double ideal, String words) {
            this.spec = spec;
            this.ideal = ideal;
            this.words = words;
        }
    }

    @Override
    public double of(WeightedRows rows) {
        boolean numbers = rows.sample().task() == Task.REGRESSION;
        int positive = numbers ? 0 : ClassMetric.positive(rows.sample(), aspect.spec);
        IntToDoubleFunction outcome = row -> numbers ? rows.target(row) : rows.target(row) == positive ? 1 : 0;
        IntToDoubleFunction answer = row -> numbers ? rows.prediction(row) : rows.probability(row, positive);
        double observed = rows.mean(outcome);
        double expected = rows.mean(answer);
        if (aspect == Aspect.RATIO) {
            if (!(expected > 0 && observed >= 0)) {
                throw noValue("the outcomes or the predictions are not positive on average. Use calibration-intercept");
            }
            return observed / expected;
        }
        if (aspect == Aspect.SLOPE
                && IntStream.range(0, rows.size())
                                .mapToDouble(answer)
                                .distinct()
                                .limit(2)
                                .count()
                        < 2) {
            throw noValue("all predictions are the same");
        }
        if (numbers) {
            return aspect == Aspect.INTERCEPT
                    ? observed - expected
                    : rows.mean(row -> (answer.applyAsDouble(row) - expected) * (outcome.applyAsDouble(row) - observed))
                            / rows.mean(row -> Math.pow(answer.applyAsDouble(row) - expected, 2));
        }
        return new LogitLine(rows, positive)
                .fit(aspect == Aspect.SLOPE)
                .orElseThrow(() -> noValue(
                        "the rows are of one class, or the model separates them completely. More rows would give one"));
    }

    private BadInputException noValue(String reason) {
        return new BadInputException(aspect.spec + " has no value, since " + reason + ".");
    }

    @Override
    public OptionalDouble ideal() {
        return OptionalDouble.of(aspect.ideal);
    }

    @Override
    public boolean needsProbabilities() {
        return task == Task.CLASSIFICATION;
    }

    @Override
    public double least() {
        return aspect == Aspect.RATIO ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Metric forSample(Dataset sample) {
        if (sample.task() == Task.CLASSIFICATION) {
            ClassMetric.positive(sample, aspect.spec);
        }
        return new CalibrationMetric(aspect, sample.task());
    }

    @Override
    public String describe(Dataset sample) {
        return aspect.words;
    }
}
