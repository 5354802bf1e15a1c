package org.genresub.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.search.Contest;
import org.genresub.assessment.internal.search.TableScorer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Estimate;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Test;

class ScorerTest {
    private static final Registry REGISTRY = Registry.load();

    private final RandomStream random = RandomStream.seeded(1);

    private static Assessor on(Dataset sample) {
        return AssessorTest.of(sample).withRegistry(REGISTRY).withComparisons(Comparisons.BASIC);
    }

    /** y = x + noise. */
    private DatasetBuilder line(int n, double noise) {
        double[] x = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
        return Dataset.builder()
                .feature("x", x)
                .target(
                        "y",
                        Arrays.stream(x)
                                .map(v -> v + noise * random.nextGaussian())
                                .toArray());
    }

    private static Contest contest(Dataset sample, int count) {
        return new Contest((TableScorer) on(sample).scorer(), count);
    }

    /** Gives folds as the contest asks, to models that no refit changes, and returns those that got them. */
    private static List<Integer> run(Contest contest, Dataset sample, List<Predictor> models) {
        IntStream.range(0, contest.foldsAll() ? 0 : models.size()).forEach(k -> contest.enter(k, models.get(k)));
        List<Integer> folded = new ArrayList<>();
        for (List<Integer> next = contest.wanted(); !next.isEmpty(); next = contest.wanted()) {
            next.forEach(k -> contest.fold(k, Evaluation.answer(models.get(k), sample, false)));
            folded.addAll(next);
        }
        return folded;
    }

    private static List<Predictor> slopes(int count) {
        return IntStream.range(0, count)
                .<Predictor>mapToObj(k -> x -> k / 4.0 * x[0])
                .toList();
    }

    @Test
    void aScoreIsTheAssessmentsFigureWithHigherBetter() {
        Dataset sample = line(60, 1).build();
        Predictor model = x -> Math.tanh(x[0]);
        Map<String, Estimate> figures =
                on(sample).withModel("mine", model).run().metrics();
        assertThat(on(sample).scorer().score(model))
                .isEqualTo(-Objects.requireNonNull(figures.get("rmse")).value());
        assertThat(on(sample).withMetric("r2").scorer().score(model))
                .isEqualTo(Objects.requireNonNull(figures.get("r2")).value());
        assertThatThrownBy(on(sample).withMetric("calibration-slope")::scorer)
                .hasMessageContaining("cannot be a score");
    }

    @Test
    void theTablesWorkIsDoneOnceAndAnswersCanComeBeforehand() {
        AtomicInteger fits = new AtomicInteger();
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.MODEL, "counted", "Counts its fits").factory(args -> (rows, context) -> {
                    fits.incrementAndGet();
                    return x -> x[0];
                });
            }
        });
        TableScorer scorer = (TableScorer) on(line(40, 1).build())
                .withRegistry(registry)
                .withEstimator("conditional(law=learned(model=counted))")
                .scorer();
        for (Predictor model : slopes(3)) {
            assertThat(scorer.score(scorer.answering(model.predictAll(scorer.points(), 1), null)))
                    .isEqualTo(scorer.score(model));
        }
        assertThat(fits).hasValue(11);
    }

    @Test
    void workOnOneModelIsNotKeptAndOtherWorkIs() {
        Context context = Context.seeded(1).withSharedWork();
        Predictor model = x -> 0;
        Function<Object, Object> work = key -> context.forOneModel().shared(Object.class, unused -> new Object(), key);
        assertThat(work.apply("table")).isSameAs(work.apply("table"));
        assertThat(work.apply(model)).isNotSameAs(work.apply(model));
    }

    @Test
    void theArtificialRowsGiveConditionalsFigure() {
        Dataset sample = line(80, 1).build();
        Predictor model = x -> 0.5 * x[0];
        Dataset rows = on(sample).scorer().artificialRows();
        assertThat(Stats.mean(Stats.weights(rows))).isCloseTo(1, within(1e-12));
        assertThat(Evaluation.meanLoss(model, Losses.squared(), rows))
                .isCloseTo(
                        on(sample)
                                .withModel("mine", model)
                                .withEstimator("conditional")
                                .run()
                                .value(),
                        withinPercentage(1));
    }

    @Test
    void aSmallOrNoisyTableNeedsNoFolds() {
        for (Dataset sample : List.of(line(200, 0.3).build(), line(600, 2).build())) {
            Contest contest = contest(sample, 12);
            assertThat(run(contest, sample, slopes(12))).isEmpty();
            assertThat(contest.leader().orElseThrow()).isBetween(3, 5);
            assertThat(contest.note()).contains("fitted once").doesNotContain("cross-validation");
        }
    }

    @Test
    void aLargerSharpTableGivesFoldsToAFewAndToTheWinner() {
        Dataset sample = line(600, 0.3).build();
        Contest contest = contest(sample, 24);
        assertThat(run(contest, sample, slopes(24))).contains(4).hasSizeLessThan(12);
        assertThat(contest.leader()).contains(4);
        assertThat(contest.note()).contains("sharp", "5-fold cross-validation");
    }

    @Test
    void withGroupsOrFreeTextAllGetFoldsAndAFailureIsPassedOver() {
        Dataset grouped = line(40, 0.3)
                .groups(IntStream.range(0, 40).mapToObj(row -> "g" + row / 4).toList())
                .build();
        Contest contest = contest(grouped, 8);
        contest.fail(0);
        assertThat(run(contest, grouped, slopes(8))).containsExactly(1, 2, 3, 4, 5, 6, 7);
        assertThat(contest.standing(0)).isEmpty();
        assertThat(contest.standing(4).orElseThrow().score())
                .isCloseTo(-Math.sqrt(Evaluation.meanLoss(x -> x[0], Losses.squared(), grouped)), within(1e-12));
        assertThat(contest.note()).contains("groups");
        Dataset notes = line(40, 1)
                .textFeature(
                        "note",
                        IntStream.range(0, 40)
                                .mapToObj(row -> "seen on day " + row)
                                .toList())
                .build();
        assertThat(contest(notes, 2).note()).contains("note holds free text");
        assertThatThrownBy(on(notes).scorer()::artificialRows).hasMessageContaining("free text");
    }
}
