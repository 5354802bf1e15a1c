package org.genresub.assessment.internal.search;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** The batches of points that estimators ask every model about, so that a model elsewhere can answer them all beforehand. */
final class Replay {
    private final Dataset sample;

    /** For each batch, the place of its first point among all. */
    private final Map<ImmutableDoubleArray, Integer> starts = new LinkedHashMap<>();

    private int count;

    Replay(Dataset sample) {
        this.sample = sample;
    }

    /** A model that notes each batch, and always gives the first row's target. */
    Predictor recorder() {
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return predictAll(x, x.length)[0];
            }

            @Override
            public double[] predictAll(double[] points, int dimension) {
                note(points);
                return DoubleStream.generate(() -> sample.y(0))
                        .limit(points.length / dimension)
                        .toArray();
            }
        };
    }

    private synchronized void note(double[] points) {
        count += starts.putIfAbsent(ImmutableDoubleArray.copyOf(points), count) == null
                ? points.length / sample.dimension()
                : 0;
    }

    double[] points() {
        return Doubles.concat(
                starts.keySet().stream().map(ImmutableDoubleArray::toArray).toArray(double[][]::new));
    }

    /** The model with these answers at the points. */
    Predictor model(double[] predictions, double @Nullable [] probabilities) {
        int classes = sample.classes().size();
        if (predictions.length != count || (probabilities != null && probabilities.length != count * classes)) {
            throw new BadInputException("The model gave " + Words.count(predictions.length, "answer") + " for "
                    + Words.count(count, "point") + ". It must give one for each.");
        }
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return predictAll(x, x.length)[0];
            }

            @Override
            public double[] predictAll(double[] points, int dimension) {
                return slice(predictions, points, 1);
            }

            @Override
            public Optional<double[]> probabilities(double[] points, int dimension) {
                return Optional.ofNullable(probabilities).map(all -> slice(all, points, classes));
            }
        };
    }

    /** A model that gives these rows' answers in turn, wherever it is asked. They set the range of a loss on probabilities. */
    static Predictor inTurn(WeightedRows rows) {
        int classes = rows.sample().classes().size();
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return rows.prediction(0);
            }

            @Override
            public double[] predictAll(double[] points, int dimension) {
                return IntStream.range(0, points.length / dimension)
                        .mapToDouble(k -> rows.prediction(k % rows.size()))
                        .toArray();
            }

            @Override
            public Optional<double[]> probabilities(double[] points, int dimension) {
                return rows.hasProbabilities()
                        ? Optional.of(IntStream.range(0, points.length / dimension * classes)
                                .mapToDouble(k -> rows.probability(k / classes % rows.size(), k % classes))
                                .toArray())
                        : Optional.empty();
            }
        };
    }

    private double[] slice(double[] answers, double[] points, int each) {
        Integer start = starts.get(ImmutableDoubleArray.copyOf(points));
        if (start == null) {
            throw new BadInputException(
                    "This estimator asks each model about other points, so a scorer cannot use it. Leave out "
                            + Setting.of("estimator") + ".");
        }
        return Arrays.copyOfRange(answers, start * each, (start + points.length / sample.dimension()) * each);
    }
}
