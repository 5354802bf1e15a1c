package org.genresub.testkit.internal.contract;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.RowLoss;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.math.Stats;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Variants;

/** The traits that an {@link ErrorEstimator} declares. */
final class EstimatorTraits {
    private EstimatorTraits() {}

    static void addChecks(Map<String, Consumer<ErrorEstimator>> checks, Dataset sample) {
        checks.put("honours weights if it says so", ifDeclared(Trait.WEIGHTS, part -> weights(part, sample)));
        checks.put("handles gaps if it says so", ifDeclared(Trait.GAPS, part -> {
            Dataset holed = Variants.withGaps(sample);
            EstimatorContract.estimate(part, holed, PlainModel.learner(), PlainModel.loss(holed));
        }));
        checks.put(
                "keeps groups together if it says so",
                ifDeclared(Trait.GROUPS, part -> groups(part, Variants.withGroups(sample))));
        checks.put(
                "keeps the order of time if it says so",
                ifDeclared(Trait.TIMES, part -> times(part, Variants.withTimes(sample))));
        if (sample.task() == Task.REGRESSION) {
            checks.put(
                    "handles a vector if it says so",
                    ifDeclared(Trait.VECTOR_TARGET, part -> vector(part, Variants.withVector(sample))));
        }
    }

    private static Consumer<ErrorEstimator> ifDeclared(Trait trait, Consumer<ErrorEstimator> check) {
        return part -> {
            if (Traits.declares(part::handles, trait)) {
                check.accept(part);
            }
        };
    }

    /** The loss is 1 on one side of a column's mean, so it must rise with the weight of the rows on that side. */
    private static void weights(ErrorEstimator part, Dataset sample) {
        int column = IntStream.range(0, sample.dimension())
                .filter(j -> Stats.sd(sample.column(j)) > 0)
                .findFirst()
                .orElse(0);
        double mean = Stats.mean(sample.column(column));
        RowLoss onOneSide = (rows, row) -> rows.x(row, column) > mean ? 1 : 0;
        Loss ofTarget = (target, prediction) -> target > Stats.mean(sample.targets()) ? 1 : 0;
        // An estimator may be unable to give its loss whole rows.
        double rise = Expect.unlessRefused(() -> rise(part, sample, onOneSide, row -> sample.x(row, column) > mean))
                .orElseGet(() -> rise(part, sample, ofTarget, row -> ofTarget.of(sample.y(row), 0) > 0));
        Expect.that(
                rise > 0.1, "It declares WEIGHTS, but the estimate hardly moves towards the losses of heavier rows.");
    }

    private static double rise(ErrorEstimator part, Dataset sample, Loss loss, IntPredicate costly) {
        double[] estimates = new double[2];
        Arrays.setAll(estimates, side -> {
            Dataset weighted = Variants.withWeights(sample, row -> costly.test(row) == (side == 1) ? 20 : 1);
            return EstimatorContract.estimate(part, weighted, PlainModel.learner(), loss)
                    .value();
        });
        return estimates[1] - estimates[0];
    }

    /** A model that was fitted without a row may be asked about it only if that row is later than all of its own. */
    private static void times(ErrorEstimator part, Dataset sample) {
        Learner watchful = new Learner() {
            @Override
            public Predictor fit(Dataset rows, Context context) {
                double last = IntStream.range(0, rows.rows())
                        .mapToDouble(rows::time)
                        .max()
                        .orElseThrow();
                PlainModel model = PlainModel.of(rows);
                return x -> {
                    Expect.that(
                            timesAt(rows, x).findAny().isPresent()
                                    || timesAt(sample, x).max().orElse(last) >= last,
                            "It declares TIMES, but tested a model on a row that is earlier than one that it was fitted on.");
                    return model.predict(x);
                };
            }
        };
        EstimatorContract.estimate(part, sample, watchful, PlainModel.loss(sample));
    }

    /** A refit that has seen a row's group may not be asked about that row, unless it was fitted to it. */
    private static void groups(ErrorEstimator part, Dataset sample) {
        Learner watchful = (rows, context) -> {
            PlainModel model = PlainModel.of(rows);
            return x -> {
                int[] asked = rowsAt(sample, x).map(sample::group).toArray();
                Expect.that(
                        asked.length != 1
                                || rowsAt(rows, x).findAny().isPresent()
                                || IntStream.range(0, rows.rows()).noneMatch(row -> rows.group(row) == asked[0]),
                        "It declares GROUPS, but tested a model on a row whose group it was fitted on.");
                return model.predict(x);
            };
        };
        Optional<Estimate> unused =
                Expect.unlessRefused(() -> EstimatorContract.estimate(part, sample, watchful, PlainModel.loss(sample)));
    }

    private static IntStream rowsAt(Dataset sample, double[] x) {
        return IntStream.range(0, sample.rows()).filter(row -> Arrays.equals(sample.x(row), x));
    }

    private static DoubleStream timesAt(Dataset sample, double[] x) {
        return rowsAt(sample, x).mapToDouble(sample::time);
    }

    /** The loss is the last target's prediction, which is always 3. */
    private static void vector(ErrorEstimator part, Dataset sample) {
        Loss last = new RowLoss() {
            @Override
            public double ofRow(WeightedRows rows, int row) {
                return rows.prediction(row, sample.targetCount() - 1);
            }

            @Override
            public boolean handles(Trait trait) {
                return true;
            }
        };
        Learner three = (rows, context) -> x -> 3;
        EstimatorContract.estimate(part, sample, PlainModel.learner(), Losses.squaredEuclidean());
        Expect.unlessRefused(() -> EstimatorContract.estimate(part, sample, three, last))
                .ifPresent(estimate -> Expect.close(
                        estimate.value(),
                        3,
                        1e-9,
                        "It declares VECTOR_TARGET, but a joint loss that is always 3 gave another estimate"));
    }
}
