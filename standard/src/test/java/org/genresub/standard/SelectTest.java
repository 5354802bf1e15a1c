package org.genresub.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectTest {
    private static final Registry REGISTRY = Registry.load();
    private static final Context CONTEXT = Context.seeded(1).withWarningHandler(warning -> {});

    private static Learner model(String spec, Task task) {
        return REGISTRY.create(Kind.MODEL, spec, task);
    }

    private static Dataset draw(String generator, Task task) {
        return REGISTRY.create(Kind.GENERATOR, generator, task)
                .draw(RandomStream.seeded(1))
                .sample();
    }

    @Test
    void onPureNoiseCrossValidatingTheChoiceSaysHalfWhileTheWinnersOwnFigureIsFlattered() {
        List<String> candidates = List.of("knn(k=1)", "knn(k=3)", "knn(k=5)", "knn(k=9)", "lda", "tree");
        Learner select = model("select(candidates=" + candidates + ", by=cv(folds=5))", Task.CLASSIFICATION);
        ErrorEstimator cv = REGISTRY.create(Kind.ESTIMATOR, "cv(folds=5)", Task.CLASSIFICATION);
        DataGenerator noise =
                REGISTRY.create(Kind.GENERATOR, "gaussian-classes(n=40, d=5, separation=0)", Task.CLASSIFICATION);
        List<Learner> learners = candidates.stream()
                .map(spec -> model(spec, Task.CLASSIFICATION))
                .toList();
        double[] nested = new double[100];
        double[] winners = new double[nested.length];
        for (int r = 0; r < nested.length; r++) {
            Context context = CONTEXT.derive(r);
            Dataset sample = noise.draw(context.derive("sample").random()).sample();
            ToDoubleFunction<Learner> error =
                    learner -> cv.estimate(Problem.fit(sample, learner, Losses.zeroOne(), context), context)
                            .value();
            nested[r] = error.applyAsDouble(select);
            winners[r] = learners.stream().mapToDouble(error).min().orElseThrow();
        }

        double margin = 3 * Stats.sd(nested) / Math.sqrt(nested.length);
        assertThat(Stats.mean(nested)).isCloseTo(0.5, within(margin));
        assertThat(Stats.mean(winners)).isLessThan(0.5 - 2 * margin);
    }

    @ParameterizedTest
    @CsvSource({"loo, 2", "resubstitution, 9"})
    void theEstimatorDecides(String by, int degree) {
        Dataset parabola = draw("polynomial(n=14, degree=2, sigma=0.01)", Task.REGRESSION);
        Learner select = model(
                "select(candidates=[polynomial(degree=1), polynomial(degree=9), polynomial(degree=2)], by=" + by + ")",
                Task.REGRESSION);

        assertThat(select.fit(parabola, CONTEXT).polynomialDegree()).hasValue(degree);
    }

    @Test
    void theWinnerGivesItsProbabilities() {
        Dataset sample = draw("gaussian-classes(n=60, separation=4)", Task.CLASSIFICATION);
        double[] points = {-1, 0.2};

        assertThat(model("select(candidates=[constant, lda])", Task.CLASSIFICATION)
                        .fit(sample, CONTEXT)
                        .probabilities(points, 1)
                        .orElseThrow())
                .containsExactly(model("lda", Task.CLASSIFICATION)
                        .fit(sample, CONTEXT)
                        .probabilities(points, 1)
                        .orElseThrow());
    }

    @Test
    void aCandidateThatFailsIsLeftOutAloudAndOneWithoutATraitDeniesIt() {
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.MODEL, "able", "Handles all").factory(args -> new Learner() {
                    @Override
                    public Predictor fit(Dataset sample, Context context) {
                        return x -> 0;
                    }

                    @Override
                    public boolean handles(Trait trait) {
                        return true;
                    }
                });
                register(Kind.MODEL, "broken", "Never fits").factory(args -> (sample, context) -> {
                    throw new BadInputException("It broke.");
                });
            }
        });
        Function<String, Learner> select = list ->
                registry.create(Kind.MODEL, "select(by=resubstitution, candidates=" + list + ")", Task.REGRESSION);
        Dataset sample = draw("polynomial(n=10)", Task.REGRESSION);
        List<Warning> warnings = new ArrayList<>();

        assertThat(select.apply("[broken, polynomial(degree=2)]")
                        .fit(sample, CONTEXT.withWarningHandler(warnings::add))
                        .polynomialDegree())
                .hasValue(2);
        assertThat(warnings).extracting(Warning::code).containsExactly("candidate-failed");
        assertThat(select.apply("[able]").handles(Trait.WEIGHTS)).isTrue();
        assertThat(select.apply("[able, broken]").handles(Trait.WEIGHTS)).isFalse();
        assertThatThrownBy(() -> select.apply("[broken]").fit(sample, CONTEXT))
                .hasMessageContainingAll("No candidate", "It broke.");
        assertThatThrownBy(() -> select.apply("[]")).hasMessageContaining("needs a candidate");
        assertThatThrownBy(() -> select.apply("[command(run=true)]").fit(sample, CONTEXT))
                .hasMessageContaining("fitted elsewhere");
    }
}
