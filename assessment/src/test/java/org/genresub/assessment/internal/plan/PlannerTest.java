package org.genresub.assessment.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Request.PartRequest;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private static final Registry REGISTRY = Registry.load();
    private static final PartRequest<Learner> LINEAR = new PartRequest<>("polynomial(degree=1)", null);
    private static final PartRequest<Learner> OUTSIDE = new PartRequest<>("outside", new Learner() {
        @Override
        public Predictor fit(Dataset sample, Context context) {
            throw new AssertionError("Planning must fit nothing.");
        }

        @Override
        public boolean canRefit() {
            return false;
        }
    });

    private static DatasetBuilder table(int rows, int columns) {
        double[] values = IntStream.range(0, rows).asDoubleStream().toArray();
        DatasetBuilder table = Dataset.builder().target("y", values);
        IntStream.range(0, columns).forEach(j -> table.feature("x" + j, values));
        return table;
    }

    /** The plan of each model's first target. */
    private static List<ForTarget> plan(DatasetBuilder table, Consumer<Request> settings) {
        Request request = new Request(List.of(table.build()), null);
        request.registry = REGISTRY;
        settings.accept(request);
        try (ResolvedRequest resolved = new ResolvedRequest(request)) {
            return Planner.plan(resolved).models().stream()
                    .map(model -> model.targets().get(0))
                    .toList();
        }
    }

    private static List<String> steps(ForTarget plan) {
        return plan.steps().stream()
                .map(step -> step.profile().label() + " "
                        + step.metrics().stream().map(Quantity::label).toList() + " " + step.rows()
                        + (step.shown() ? "" : " hidden"))
                .toList();
    }

    private static <T> List<PartRequest<T>> named(String... specs) {
        return Stream.of(specs).map(spec -> new PartRequest<T>(spec, null)).toList();
    }

    @Test
    void usuallyWhatThePlainTextShowsRunsAndNoMore() {
        ForTarget plan = plan(table(200, 2), request -> {}).get(0);
        assertThat(steps(plan))
                .containsExactly(
                        "recommended [rmse, mae, r2] ARTIFICIAL",
                        "resubstitution [rmse] NONE",
                        "cv [rmse, mae, r2] HELD_OUT",
                        "posterior [rmse] NONE",
                        "bolstered(space=xy) [rmse] NONE",
                        "bolstered [rmse] NONE",
                        "bolstered-posterior [rmse] NONE");
        assertThat(plan.leftOut())
                .containsOnly(
                        entry("conditional", "it was not asked for"),
                        entry("bootstrap", "it was not asked for"),
                        entry("stand-in", "it was not asked for"));
        assertThat(plan.omissions()).isEmpty();
        assertThat(plan(table(200, 10), request -> {}).get(0).steps()).hasSize(7);
        assertThat(plan(table(200, 11), request -> {}).get(0).steps()).hasSize(3);
        assertThat(plan(table(201, 2), request -> {}).get(0).steps()).hasSize(3);
        assertThat(plan(table(200, 2), request -> request.comparisons = Comparisons.BASIC)
                        .get(0)
                        .steps())
                .hasSize(3);
    }

    @Test
    void allComparisonsGiveEveryMetricWithTheSameSpecs() {
        ForTarget all = plan(table(200, 2), request -> request.comparisons = Comparisons.ALL)
                .get(0);
        assertThat(all.leftOut()).isEmpty();
        assertThat(all.steps()).hasSize(10).allMatch(step -> step.metrics().size() == 3);
        assertThat(steps(all))
                .contains("conditional [rmse, mae, r2] NONE hidden", "bootstrap [rmse, mae, r2] NONE hidden");
        assertThat(plan(table(200, 2), request -> {}).get(0).steps())
                .extracting(step -> step.estimator().spec())
                .isSubsetOf(all.steps().stream()
                        .map(step -> step.estimator().spec())
                        .toList());
    }

    @Test
    void aLargeTableLeavesOutTheSlowComparisonsAndSaysSo() {
        for (DatasetBuilder large : List.of(table(5001, 1), table(40, 31))) {
            ForTarget plan = plan(large, request -> request.comparisons = Comparisons.ALL)
                    .get(0);
            assertThat(plan.steps()).hasSize(5);
            assertThat(plan.leftOut()).hasSize(5).containsEntry("bootstrap", "the table is large");
            assertThat(plan.omissions()).singleElement().asString().startsWith("Above 5,000 rows or 30 columns");
        }
    }

    @Test
    void whatCannotHandleTheModelOrTheTableIsLeftOutWithItsReason() {
        assertThat(plan(table(20, 1), request -> request.models = List.of(OUTSIDE))
                        .get(0)
                        .omissions())
                .containsExactly("Left out, because a model fitted elsewhere cannot be refitted: cv and bootstrap.");
        assertThat(plan(table(3, 1).times(1, 2, 3), request -> {}).get(0).leftOut())
                .containsEntry("bootstrap", "the table has rows in order of time");
    }

    @Test
    void standInsPairAModelThatRefitsWithOneThatDoesNot() {
        assertThat(plan(table(20, 1), request -> request.models = List.of(LINEAR, OUTSIDE)))
                .hasSize(2)
                .allSatisfy(plan -> assertThat(steps(plan)).contains("stand-in [rmse] HELD_OUT"));
        assertThat(plan(table(20, 1), request -> request.models = List.of(LINEAR, LINEAR))
                        .get(0)
                        .leftOut())
                .containsKey("stand-in");
    }

    @Test
    void namedEstimatorsAreTriedWhateverTheModel() {
        ForTarget plan = plan(table(20, 1), request -> {
                    request.models = List.of(OUTSIDE);
                    request.estimators = named("bolstered", "loo");
                })
                .get(0);
        assertThat(steps(plan)).containsExactly("bolstered [rmse, mae, r2] NONE", "loo [rmse] HELD_OUT");
        assertThat(plan.leftOut()).isEmpty();
    }

    @Test
    void onAHugeTableANamedEstimatorGivesOnlyTheMetricsOfItsLossAndThoseNamed() {
        Consumer<Request> bolstered = request -> request.estimators = named("bolstered");
        DatasetBuilder huge = table(10_001, 20);
        assertThat(steps(plan(huge, bolstered).get(0))).containsExactly("bolstered [rmse, r2] NONE");
        assertThat(steps(plan(huge, bolstered.andThen(request -> request.metrics = named("mae")))
                        .get(0)))
                .containsExactly("bolstered [mae] NONE");
    }
}
