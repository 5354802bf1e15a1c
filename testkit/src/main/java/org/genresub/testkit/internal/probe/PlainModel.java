package org.genresub.testkit.internal.probe;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.LinearRule;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.Gaps;
import org.jspecify.annotations.Nullable;

/**
 * The model that parts are checked with. It is linear, can be fitted to any sample, and declares every capability that
 * it has, so that parts which need one can run: each slope is that of the target on its column alone, divided by d.
 * For classes, the first is told from the rest.
 */
public final class PlainModel implements Predictor {
    private final LinearRule line;
    private final int classes;

    private PlainModel(LinearRule line, int classes) {
        this.line = line;
        this.classes = classes;
    }

    public static PlainModel of(Dataset given) {
        Dataset sample = Gaps.filled(given).withTargetEntry(0);
        int classes = sample.classes().size();
        double[] y = Arrays.stream(sample.targets())
                .map(t -> classes == 0 ? t : t > 0 ? 1 : -1)
                .toArray();
        double[] slopes = new double[sample.dimension()];
        double intercept = Stats.mean(y);
        for (int j = 0; j < slopes.length; j++) {
            double[] column = sample.column(j);
            double mean = Stats.mean(column);
            double[] centred = Arrays.stream(column).map(x -> x - mean).toArray();
            slopes[j] = Stats.sd(column) == 0 ? 0 : Stats.dot(centred, y) / Stats.dot(centred, centred) / slopes.length;
            intercept -= slopes[j] * mean;
        }
        return new PlainModel(LinearRule.of(slopes, intercept), classes);
    }

    /** The learner of this model. It accepts any sample, although it ignores weights. */
    public static Learner learner() {
        return new Learner() {
            @Override
            public Predictor fit(Dataset sample, Context context) {
                return ofAllTargets(sample);
            }

            @Override
            public boolean handles(Trait trait) {
                return true;
            }
        };
    }

    /** This model for each target, able to take the sample's gaps. */
    public static Predictor ofAllTargets(Dataset sample) {
        if (sample.has(Trait.VECTOR_TARGET)) {
            return Predictor.joint(IntStream.range(0, sample.targetCount())
                    .mapToObj(entry -> ofAllTargets(sample.withTargetEntry(entry)))
                    .toList());
        }
        return Gaps.filledFor((rows, context) -> of(rows)).fit(sample, Samples.context());
    }

    /** Probabilities that favour each of the predicted classes, or null for a numeric target. */
    public static double @Nullable [] favouring(double[] predictions, Dataset sample) {
        int classes = sample.classes().size();
        double[] probabilities = new double[predictions.length * classes];
        Arrays.setAll(probabilities, at -> 0.4 / classes + (at % classes == predictions[at / classes] ? 0.6 : 0));
        return classes == 0 ? null : probabilities;
    }

    /** A model that predicts otherwise almost everywhere. */
    public PlainModel opposite() {
        double[] slopes = Arrays.stream(line.weights()).map(w -> -w).toArray();
        return new PlainModel(LinearRule.of(slopes, -line.score(new double[slopes.length])), classes);
    }

    public LinearRule line() {
        return line;
    }

    public static Loss loss(Dataset sample) {
        return sample.has(Trait.VECTOR_TARGET)
                ? Losses.squaredEuclidean()
                : sample.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne();
    }

    @Override
    public double predict(double[] x) {
        return classes == 0 ? line.score(x) : line.predict(x);
    }

    @Override
    public OptionalInt polynomialDegree() {
        return classes == 0 ? OptionalInt.of(1) : OptionalInt.empty();
    }

    @Override
    public Optional<LinearRule> linearRule() {
        return classes == 2 ? Optional.of(line) : Optional.empty();
    }

    @Override
    public Optional<FittedLaw> law() {
        return Optional.of(x -> {
            if (classes == 0) {
                return Distribution.normal(line.score(x), 1);
            }
            double[] weights = new double[classes];
            weights[0] = 1 / (1 + Math.exp(line.score(x)));
            Arrays.fill(weights, 1, classes, (1 - weights[0]) / (classes - 1));
            return Distribution.ofClasses(weights);
        });
    }
}
