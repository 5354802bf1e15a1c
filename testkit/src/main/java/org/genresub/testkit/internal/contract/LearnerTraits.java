package org.genresub.testkit.internal.contract;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.Samples;
import org.genresub.testkit.internal.probe.Variants;

/**
 * The traits that a {@link Learner} declares. A model fitted elsewhere is not checked: what it accepts is the business of
 * whoever fitted it.
 */
final class LearnerTraits {
    private static final int HEAVY = 5;

    private LearnerTraits() {}

    static void addChecks(Map<String, Consumer<Learner>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        checks.put("honours weights if it says so", ifDeclared(Trait.WEIGHTS, part -> weights(part, sample)));
        checks.put("handles gaps if it says so", ifDeclared(Trait.GAPS, part -> {
            gaps(part, sample);
            samples.withText().forEach(text -> Expect.unlessRefused(() -> gaps(part, text)));
        }));
        if (sample.task() == Task.REGRESSION) {
            checks.put("handles a vector if it says so", ifDeclared(Trait.VECTOR_TARGET, part -> {
                Dataset vector = Variants.withVector(sample);
                Evaluation.predictions(part.fit(vector, Samples.context()), vector);
            }));
        }
    }

    private static Consumer<Learner> ifDeclared(Trait trait, Consumer<Learner> check) {
        return part -> {
            if (part.canRefit() && part.handles(trait)) {
                check.accept(part);
            }
        };
    }

    /** Each point comes twice, with the lowest and with the highest target. The model must lean to the heavier. */
    private static void weights(Learner part, Dataset sample) {
        DoubleSummaryStatistics range = Arrays.stream(sample.targets()).summaryStatistics();
        Dataset pairs = Variants.withTargets(
                sample.select(
                        IntStream.range(0, 2 * sample.rows()).map(k -> k / 2).toArray()),
                k -> k % 2 == 0 ? range.getMin() : range.getMax());
        double[] means = new double[2];
        Arrays.setAll(means, heavy -> {
            Dataset weighted = Variants.withWeights(pairs, k -> k % 2 == heavy ? HEAVY : 1);
            return Stats.mean(Evaluation.predictions(part.fit(weighted, Samples.context()), weighted));
        });
        Expect.that(
                means[1] - means[0] > 1e-6 * (range.getMax() - range.getMin()),
                "It declares WEIGHTS, but its predictions do not move towards the targets of heavier rows.");
    }

    /** The model of a complete fold meets gaps too. Filling them from the batch would let test rows inform each other. */
    @CanIgnoreReturnValue
    private static boolean gaps(Learner part, Dataset sample) {
        Dataset holed = Variants.withGaps(sample);
        int[] complete = IntStream.range(0, holed.rows())
                .filter(row -> Arrays.stream(holed.x(row)).noneMatch(Double::isNaN))
                .toArray();
        List<Predictor> models = new ArrayList<>(List.of(part.fit(holed, Samples.context())));
        Expect.unlessRefused(() -> part.fit(holed.select(complete), Samples.context()))
                .ifPresent(models::add);
        for (Predictor model : models) {
            double[] batch = LearnerContract.predict(model, holed, holed.xRows(0, holed.rows()));
            Evaluation.probabilities(model, holed);
            for (int row = 0; row < Math.min(holed.rows(), model.prefersFewCalls() ? 2 : holed.rows()); row++) {
                Expect.close(
                        LearnerContract.predict(model, holed, holed.x(row))[0],
                        batch[row],
                        LearnerContract.ROUNDING * LearnerContract.largest(batch),
                        "Fill gaps from the training sample alone. Row " + (row + 1)
                                + " is predicted otherwise without the other rows");
            }
        }
        return true;
    }
}
