package org.genresub.core;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.support.ForwardingLearner;

/** One model for each entry of a vector target. */
record JointPredictor(List<Predictor> entries) implements Predictor {
    /** The learner that fits {@code learner} to each entry, with the same randomness as for that target alone. */
    static Learner learner(Learner learner) {
        return new ForwardingLearner(learner) {
            @Override
            protected Learner around(Learner other) {
                return learner(other);
            }

            @Override
            public Predictor fit(Dataset sample, Context context) {
                return new JointPredictor(eachEntry(sample)
                        .map(entry -> learner.fit(entry, context))
                        .toList());
            }

            @Override
            public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
                List<double[]> each = eachEntry(sample)
                        .flatMap(entry -> learner.leaveOneOutPredictions(entry, context).stream())
                        .toList();
                return each.size() == sample.targetCount() ? Optional.of(interleaved(each)) : Optional.empty();
            }

            @Override
            public boolean handles(Trait trait) {
                return trait == Trait.VECTOR_TARGET || learner.handles(trait);
            }
        };
    }

    @Override
    public double predict(double[] x) {
        throw new BadInputException("This model predicts a vector. Ask it through predictAll.");
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        return interleaved(entries.stream()
                .map(model -> model.predictAll(points, dimension))
                .toList());
    }

    @Override
    public OptionalInt polynomialDegree() {
        return entries.stream().allMatch(model -> model.polynomialDegree().isPresent())
                ? entries.stream()
                        .flatMapToInt(model -> model.polynomialDegree().stream())
                        .max()
                : OptionalInt.empty();
    }

    @Override
    public boolean prefersFewCalls() {
        return entries.stream().anyMatch(Predictor::prefersFewCalls);
    }

    private static Stream<Dataset> eachEntry(Dataset sample) {
        return IntStream.range(0, sample.targetCount()).mapToObj(sample::withTargetEntry);
    }

    private static double[] interleaved(List<double[]> columns) {
        double[] all = new double[columns.size() * columns.get(0).length];
        Arrays.setAll(all, at -> columns.get(at % columns.size())[at / columns.size()]);
        return all;
    }
}
