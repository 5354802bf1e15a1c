package org.genresub.testkit.internal.contract;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.Laws;
import org.genresub.testkit.internal.probe.Samples;

/** The promises of a {@link Learner} and of the {@link Predictor} that it fits. */
final class LearnerContract implements Contract<Learner> {
    /** Wide enough for a model that computes in floats and adds up a batch in another order. */
    static final double ROUNDING = 1e-5;

    @Override
    public Fitted fit(Learner part, Dataset sample, Predictor unused, Context context) {
        Predictor model = part.fit(sample, context);
        if (model.prefersFewCalls()) {
            return new Fitted() {
                @Override
                public double[] observe(int row) {
                    return predict(model, sample, Doubles.concat(sample.x(row), points(sample, 1)));
                }

                @Override
                public int rowsObserved() {
                    return 1;
                }
            };
        }
        return row -> {
            double[] near = Samples.near(sample, row, RandomStream.seeded(row));
            double[] batch = predict(model, sample, Doubles.concat(sample.x(row), near));
            double[] law = model.law()
                    .map(p -> Laws.observe(p.at(near.clone()), sample))
                    .orElse(new double[0]);
            return Doubles.concat(batch, law, new double[] {model.predict(near)});
        };
    }

    @Override
    public void addChecks(Map<String, Consumer<Learner>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        Function<Learner, Predictor> fit = part -> part.fit(sample, Samples.context());
        checks.put("leaves its inputs untouched", part -> untouched(fit.apply(part), sample));
        checks.put("predicts a batch as it does single points", part -> batchEqualsSingle(fit.apply(part), sample));
        checks.put("is a polynomial if it says so", part -> polynomial(fit.apply(part), sample));
        checks.put("is a linear rule if it says so", part -> linearRule(fit.apply(part), sample));
        checks.put(
                "has the moments or probabilities that it declares",
                part -> fit.apply(part).law().ifPresent(law -> Laws.declareTruly(law, sample)));
        checks.put("has the leave-one-out predictions that it declares", part -> leaveOneOut(part, sample));
        checks.put("gives probabilities in a batch as it does singly", part -> probabilities(fit.apply(part), sample));
        LearnerTraits.addChecks(checks, samples);
        checks.put("ignores the rows if it cannot refit", part -> {
            if (!part.canRefit()) {
                Expect.sameBits(
                        predict(part.fit(sample.select(0), Samples.context()), sample, points(sample, 1)),
                        predict(fit.apply(part), sample, points(sample, 1)),
                        "canRefit() is false, but other rows gave another model");
            }
        });
    }

    private static void untouched(Predictor model, Dataset sample) {
        double[] points = points(sample, 1);
        predict(model, sample, points);
        Expect.sameBits(points, points(sample, 1), "predictAll wrote to its points");
        double[] x = sample.x(0);
        Expect.target(model.predict(x), sample, "A prediction");
        Expect.sameBits(x, sample.x(0), "predict wrote to x");
        model.law().ifPresent(law -> Laws.leaveInputsUntouched(law, sample));
    }

    private static void batchEqualsSingle(Predictor model, Dataset sample) {
        int d = sample.dimension();
        // Long enough to cross the edges of the blocks in which models work.
        double[] points = points(sample, 13);
        double[] batch = predict(model, sample, points.clone());
        int step = model.prefersFewCalls() ? Math.max(1, batch.length / 3) : 1;
        for (int k = batch.length - 1; k >= 0; k -= step) {
            Expect.close(
                    batch[k],
                    model.predict(Arrays.copyOfRange(points, k * d, (k + 1) * d)),
                    ROUNDING * largest(batch),
                    "predictAll and predict differ at point " + (k + 1) + " of " + batch.length);
        }
    }

    private static void probabilities(Predictor model, Dataset sample) {
        int d = sample.dimension();
        int classes = sample.classes().size();
        double[] points = points(sample, 13);
        double[] batch = classes == 0 ? null : model.probabilities(points, d).orElse(null);
        if (batch == null) {
            return;
        }
        int count = points.length / d;
        Expect.sameBits(points, points(sample, 13), "probabilities wrote to its points");
        Expect.that(
                batch.length == count * classes,
                "There are " + batch.length + " probabilities for " + count + " points of " + classes + " classes.");
        for (int k = count - 1; k >= 0; k -= model.prefersFewCalls() ? Math.max(1, count / 2) : 1) {
            double[] x = Arrays.copyOfRange(points, k * d, (k + 1) * d);
            double[] alone = model.law()
                    .flatMap(law -> law.at(x).classProbabilities())
                    .or(() -> model.probabilities(x, d))
                    .orElse(new double[classes]);
            Expect.close(
                    Arrays.stream(batch, k * classes, (k + 1) * classes)
                            .map(Math::abs)
                            .sum(),
                    1,
                    0.02,
                    "A point's probabilities do not sum to 1");
            for (int c = 0; c < classes; c++) {
                Expect.close(
                        batch[k * classes + c],
                        alone[c],
                        ROUNDING,
                        "A batch's probabilities differ from those of point " + (k + 1) + " alone");
            }
        }
    }

    /** Along any line, the differences of order p + 1 of a polynomial of degree p vanish. */
    private static void polynomial(Predictor model, Dataset sample) {
        if (model.polynomialDegree().isEmpty()) {
            return;
        }
        int degree = model.polynomialDegree().getAsInt();
        RandomStream random = RandomStream.seeded(1);
        for (int row = 0; row < sample.rows(); row++) {
            double[] x = sample.x(row);
            double[] towards = Samples.near(sample, row, random);
            double[] line = new double[(degree + 2) * x.length];
            Arrays.setAll(line, at -> {
                int step = at / x.length;
                int j = at % x.length;
                return x[j] + (2 * step - degree - 1) * (towards[j] - x[j]);
            });
            double[] values = predict(model, sample, line);
            double tolerance = ROUNDING * Math.scalb(largest(values), degree);
            for (int order = 1; order < values.length; order++) {
                for (int k = 0; k < values.length - order; k++) {
                    values[k] = values[k + 1] - values[k];
                }
            }
            Expect.close(
                    values[0],
                    0,
                    tolerance,
                    "polynomialDegree() is " + degree + ", but a difference of order " + (degree + 1)
                            + " does not vanish");
        }
    }

    private static void linearRule(Predictor model, Dataset sample) {
        model.linearRule().ifPresent(rule -> {
            Expect.that(
                    sample.classes().size() == 2, "linearRule() is present, but the target does not have two classes.");
            double[] points = points(sample, 40);
            Expect.sameBits(
                    rule.predictAll(points, sample.dimension()),
                    predict(model, sample, points),
                    "linearRule() and the model choose different classes");
        });
    }

    private static void leaveOneOut(Learner learner, Dataset sample) {
        learner.leaveOneOutPredictions(sample, Samples.context()).ifPresent(declared -> {
            Expect.that(
                    declared.length == sample.rows(),
                    "There are " + declared.length + " predictions for " + sample.rows() + " rows.");
            for (int row = 0; row < sample.rows(); row++) {
                int left = row;
                Dataset rest = sample.select(
                        IntStream.range(0, sample.rows()).filter(i -> i != left).toArray());
                Expect.close(
                        declared[row],
                        learner.fit(rest, Samples.context()).predict(sample.x(row)),
                        ROUNDING * largest(declared),
                        "leaveOneOutPredictions differs from a fit without row " + (row + 1));
            }
        });
    }

    @CanIgnoreReturnValue
    static double[] predict(Predictor model, Dataset sample, double[] points) {
        int count = points.length / sample.dimension();
        double[] predictions = model.predictAll(points, sample.dimension());
        Expect.that(
                predictions.length == count,
                "predictAll gave " + predictions.length + " predictions for " + count + " points.");
        for (double prediction : predictions) {
            Expect.target(prediction, sample, "A prediction");
        }
        return predictions;
    }

    private static double[] points(Dataset sample, int perRow) {
        RandomStream random = RandomStream.seeded(1);
        return Doubles.concat(IntStream.range(0, perRow * sample.rows())
                .mapToObj(k -> Samples.near(sample, k % sample.rows(), random))
                .toArray(double[][]::new));
    }

    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
