package org.genresub.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.ForwardingPredictor;
import org.genresub.posterior.Posterior;
import org.genresub.posterior.PredictiveLaws;
import org.genresub.posterior.conditional.ConditionalEstimator;
import org.genresub.posterior.conditional.LearnedLaw;
import org.genresub.posterior.conditional.LifelikeKernels;
import org.genresub.posterior.conditional.RecommendedEstimator;
import org.genresub.posterior.conditional.StackedLaw;
import org.genresub.resampling.Resampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A researcher's law or estimator is treated as a built-in one is. */
class OwnPartsTest {
    private static final Registry REGISTRY = Registry.load();

    private final List<Warning> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withSharedWork().withWarningHandler(warnings::add);
    private final RandomStream random = RandomStream.seeded(1);

    /** Two unit normal classes whose means are so far apart in the first of four columns. */
    private Dataset classes(int n, double distance) {
        return Dataset.ofClasses(
                IntStream.range(0, n)
                        .mapToObj(row -> IntStream.range(0, 4)
                                .mapToDouble(j -> (j == 0 ? distance * (row % 2) : 0) + random.nextGaussian())
                                .toArray())
                        .toArray(double[][]::new),
                IntStream.range(0, n).mapToObj(row -> "c" + row % 2).toList());
    }

    /** y = 2x + noise of variance 1. */
    private Dataset line(int n) {
        double[] x = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
        return Dataset.builder()
                .feature("x", x)
                .target(
                        "y",
                        Arrays.stream(x).map(v -> 2 * v + random.nextGaussian()).toArray())
                .build();
    }

    private static Learner learner(String spec, Dataset sample) {
        return REGISTRY.create(Kind.MODEL, spec, sample.task());
    }

    private Problem problem(Dataset sample, String model) {
        return Problem.fit(
                sample,
                learner(model, sample),
                sample.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne(),
                context);
    }

    private static ErrorEstimator conditional(PredictiveLaw law) {
        return ConditionalEstimator.of(
                LifelikeKernels.of(), law, Integrators.auto(ConditionalEstimator.DEFAULT_POINTS));
    }

    @SuppressWarnings("UnnecessaryMethodReference") // The reference hides the optional methods.
    private static PredictiveLaw bare(PredictiveLaw law) {
        return (sample, model, context) -> {
            FittedLaw fitted = law.fit(sample, model, context);
            return x -> fitted.at(x)::quantile;
        };
    }

    /** Draws fall between the classes, so without matching they would be far harder than rows. */
    @Test
    void aWrappedLawOfClassesGivesTheFiguresOfTheLawItself() {
        double[] sums = new double[2];
        for (int replicate = 0; replicate < 5; replicate++) {
            Problem problem = problem(classes(80, 3.5), "lda");
            ErrorEstimator own = conditional(StackedLaw.of());
            ErrorEstimator wrapped = conditional(bare(StackedLaw.of()));
            sums[0] += own.estimate(problem, context).value();
            sums[1] += wrapped.estimate(problem, context).value();
            assertThat(wrapped.estimate(problem, Metrics.auc(), context).value())
                    .isCloseTo(own.estimate(problem, Metrics.auc(), context).value(), within(0.01));
        }
        assertThat(sums[1]).isCloseTo(sums[0], withinPercentage(10));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLawWithoutMomentsGetsTheSameBlend() {
        Problem problem = problem(line(100), "tree");
        List<ErrorEstimator> cv = List.of(Resampling.crossValidation(10, 1));
        Estimate own = RecommendedEstimator.of(conditional(StackedLaw.of()), cv).estimate(problem, context);
        Estimate wrapped =
                RecommendedEstimator.of(conditional(bare(StackedLaw.of())), cv).estimate(problem, context);
        assertThat(own.share(Estimate.Rows.HELD_OUT)).isGreaterThan(0.2);
        assertThat(wrapped.share(Estimate.Rows.HELD_OUT)).isCloseTo(own.share(Estimate.Rows.HELD_OUT), within(1e-3));
        assertThat(wrapped.value()).isCloseTo(own.value(), withinPercentage(0.2));
    }

    @Test
    void aLawIsAskedOnceAndOnlyThroughAtAll() {
        AtomicInteger calls = new AtomicInteger();
        PredictiveLaw batched = (sample, model, unused) -> new FittedLaw() {
            @Override
            public Distribution at(double[] x) {
                throw new AssertionError("at was called.");
            }

            @Override
            public List<Distribution> atAll(double[] points, int dimension) {
                calls.incrementAndGet();
                return Arrays.stream(points)
                        .mapToObj(x -> Distribution.normal(2 * x, 1))
                        .toList();
            }
        };
        Problem problem = Problem.of(line(50), Predictor.polynomial(1, x -> 2 * x[0]), Losses.squared());
        assertThat(conditional(batched).estimate(problem, context).value()).isCloseTo(1, within(1e-9));
        assertThat(calls).hasValue(1);
        assertThat(GeneralizedResubstitution.of(Posterior.of(batched))
                        .estimate(problem, context)
                        .value())
                .isCloseTo(1, within(1e-9));
        assertThat(calls).hasValueLessThan(5);
    }

    @Test
    void aLawThatCannotHoldRowsOutOrTakeGapsIsWarnedOf() {
        conditional(PredictiveLaws.ofModel()).estimate(problem(classes(60, 2), "forest"), context);
        assertThat(warnings).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("part-lacks");
            assertThat(warning.message()).contains("FittedLaw.heldOut", "rests on the model");
        });
        warnings.clear();
        Dataset whole = line(40);
        double[] cells = whole.column(0);
        cells[0] = Double.NaN;
        RecommendedEstimator.of(conditional(bare(StackedLaw.of())), List.of(Resampling.crossValidation(10, 1)))
                .estimate(problem(whole.withFeatures(whole.features(), cells), "tree"), context);
        assertThat(warnings).singleElement().asString().contains("Trait.GAPS");
    }

    /** The spread is that of held-out errors, though a tree makes none on its own rows. */
    @Test
    void aLearnedLawOfNumbersHasTheTrueMeanAndTheHeldOutSpread() {
        Dataset sample = line(2000);
        Distribution.Moments law = LearnedLaw.of(learner("polynomial(degree=1)", sample))
                .fit(sample, x -> 0, context)
                .at(new double[] {1})
                .moments()
                .orElseThrow();
        assertThat(law.mean()).isCloseTo(2, within(3 * Math.sqrt(2.0 / 2000)));
        assertThat(law.variance()).isCloseTo(1, within(0.15));
        assertThat(warnings).isEmpty();
        // One neighbour is y' = 2x + e', so the best multiple of it is 4/5, which leaves the variance 1 + 4/5.
        Map<String, Object> nearest = LearnedLaw.of(learner("knn(k=1)", sample))
                .fit(sample, x -> 0, context)
                .details();
        assertThat((Double) nearest.get("slope")).isCloseTo(0.8, within(0.04));
        assertThat((Double) nearest.get("held_out_rmse")).isCloseTo(Math.sqrt(1.8), within(0.08));
        assertThat(warnings).extracting(Warning::code).containsExactly("weak-law");
    }

    /** The true log odds are 2x − 2. A rule that gives only classes is right with the chance Φ(1). */
    @Test
    void aLearnedLawOfClassesKeepsGoodProbabilitiesAndCalibratesBareLabels() {
        Dataset sample = classes(3000, 2);
        double[] point = {2, 0, 0, 0};
        ToDoubleFunction<Learner> chance = model -> LearnedLaw.of(model)
                .fit(sample, x -> 0, context)
                .at(point)
                .classProbabilities()
                .orElseThrow()[1];
        assertThat(chance.applyAsDouble(learner("logistic", sample))).isCloseTo(1 / (1 + Math.exp(-2)), within(0.03));
        assertThat(chance.applyAsDouble((rows, unused) -> x -> x[0] > 1 ? 1 : 0))
                .isCloseTo(0.8413, within(0.03));
    }

    @Test
    void aLearnedLawIsFittedElevenTimesForAllModelsAndNamesItsOwnFailure() {
        Dataset sample = classes(60, 2);
        AtomicInteger fits = new AtomicInteger();
        Learner lda = learner("lda", sample);
        ErrorEstimator estimator = conditional(LearnedLaw.of((rows, c) -> {
            fits.incrementAndGet();
            return lda.fit(rows, c);
        }));
        Stream.of("knn", "tree").forEach(model -> estimator.estimate(problem(sample, model), context));
        assertThat(fits).hasValue(11);
        assertThatThrownBy(() -> conditional(LearnedLaw.of((rows, c) -> {
                            throw new BadInputException("No.");
                        }))
                        .estimate(problem(sample, "tree"), context))
                .hasMessage("The law's own model failed.  No.");
    }

    @ParameterizedTest
    @EnumSource(Task.class)
    void aForestsOutOfBagAnswersAreThoseOfRefitsWithoutTheRow(Task task) {
        Dataset sample = task == Task.REGRESSION ? line(40) : classes(40, 1.5);
        Learner forest = learner("forest(trees=1500)", sample);
        WeightedRows outOfBag = forest.fit(sample, context).outOfBag().orElseThrow();
        for (int row = 0; row < 40; row += 8) {
            int left = row;
            Predictor refit = forest.fit(
                    sample.select(IntStream.range(0, 40)
                            .filter(other -> other != left)
                            .toArray()),
                    context);
            assertThat(outOfBag.origin(row)).isEqualTo(row);
            // Means of some 550 and 1,500 trees differ by 0.05 of one tree's standard deviation, which is about 1 or
            // 0.5.
            if (task == Task.REGRESSION) {
                assertThat(outOfBag.prediction(row)).isCloseTo(refit.predict(sample.x(row)), within(0.2));
            } else {
                assertThat(outOfBag.probability(row, 1))
                        .isCloseTo(refit.probabilities(sample.x(row), 4).orElseThrow()[1], within(0.1));
                assertThat(outOfBag.prediction(row)).isEqualTo(outOfBag.probability(row, 1) > 0.5 ? 1 : 0);
            }
        }
        assertThat(learner("forest(trees=2)", sample).fit(sample, context).outOfBag())
                .isEmpty();
    }

    @Test
    void aStandInWithOutOfBagAnswersIsFittedOnceAndGivesThem() {
        Dataset sample = line(60);
        AtomicInteger fits = new AtomicInteger();
        Learner bagged = (rows, unused) -> {
            fits.incrementAndGet();
            return new ForwardingPredictor(x -> 2 * x[0]) {
                @Override
                public Optional<WeightedRows> outOfBag() {
                    return Optional.of(WeightedRows.atRows(
                            rows,
                            Stats.range(60),
                            Arrays.stream(rows.targets()).map(y -> y + 3).toArray(),
                            null));
                }
            };
        };
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.MODEL, "bagged", "Misses each held-out row by 3").factory(args -> bagged);
            }
        });
        assertThat(registry.create(Kind.ESTIMATOR, "stand-in(learners=bagged, built-in=false)", Task.REGRESSION)
                        .estimate(Problem.of(sample, x -> 2 * x[0], Losses.squared()), context)
                        .value())
                .isCloseTo(9, within(1e-6));
        assertThat(fits).hasValue(1);
    }
}
