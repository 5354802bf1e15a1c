package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.simulation.Studies.assertRefused;
import static org.genresub.simulation.Studies.simulate;
import static org.genresub.simulation.Studies.small;

import com.google.common.collect.Lists;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
    @Test
    void runsAnEstimatorWrittenAsALambda() {
        ErrorEstimator training = GeneralizedResubstitution.resubstitution();
        Study study = Study.builder()
                .setting("n", 10, 40)
                .generator("polynomial(n={n}, sigma=1)")
                .model("polynomial(degree=1)")
                .estimator("resub", "resubstitution")
                .estimator("inflated", (problem, context) -> {
                    double n = problem.sample().rows();
                    return Estimate.of(training.estimate(problem, context).value() * (n + 2) / (n - 2));
                })
                .replicates(2000)
                .build();
        StudyResult result = Simulation.of(study).run();
        Summary resub = result.summary(2, "resub");
        // For p coefficients, the training error is too low by about 2pσ²/n, which Akaike's factor makes up for.
        assertThat(resub.bias()).isCloseTo(-0.1, within(4 * resub.biasMcse()));
        assertThat(result.summary(2, "inflated").bias()).isCloseTo(0, within(4 * resub.biasMcse()));
        assertThat(result.toString()).contains("scenario 2 (n=40)", "inflated  bias");
    }

    @Test
    void threadsAndAClusterGiveTheSameBytes(@TempDir Path folder) {
        Simulation simulation = simulate(small().replicates(150));
        String inMemory = simulation.run().toCsv();
        simulation.run(folder.resolve("one"));
        simulation.withThreads(5).run(folder.resolve("five"));
        Studies.stopAfter(3, simulation, folder.resolve("cluster"));
        simulation
                .withCluster(new Cluster() {
                    @Override
                    public List<Outcome> compute(int[] replicates) {
                        return Lists.reverse(simulation.compute(replicates));
                    }

                    @Override
                    public int batchSize() {
                        return 32;
                    }
                })
                .run(folder.resolve("cluster"));
        assertThat(folder.resolve("one/summary.csv"))
                .content(StandardCharsets.UTF_8)
                .isEqualTo(inMemory);
        Studies.assertSameResults(folder.resolve("five"), folder.resolve("one"));
        Studies.assertSameResults(folder.resolve("cluster"), folder.resolve("one"));
    }

    @Test
    void anotherEstimatorScenarioOrSpellingChangesNothing() {
        Summary alone = simulate(Study.builder()
                        .generator("polynomial(sigma=.50, degree=2, n=12, d=1)")
                        .model("polynomial(degree=2)")
                        .estimator("renamed", Studies.MOODY)
                        .replicates(6))
                .run()
                .summary(1, "renamed");
        assertThat(simulate(small()).run().summaries().get(7))
                .usingRecursiveComparison()
                .ignoringFields("scenario", "estimator")
                .isEqualTo(alone);
        assertThat(simulate(small().seed(2)).run().summaries().get(7).bias()).isNotEqualTo(alone.bias());
    }

    @Test
    void modelsAndEstimatorsShareOneSampleAndOneKernelFit() {
        List<Dataset> fitted = new ArrayList<>();
        KernelEstimator counting = (sample, context) -> {
            fitted.add(sample);
            return KernelEstimator.none().fit(sample, context);
        };
        simulate(Study.builder()
                        .setting("n", 6, 7)
                        .generatorFor(s -> Studies.REGISTRY.create(
                                Kind.GENERATOR, "polynomial(n=" + s.integer("n") + ")", Task.REGRESSION))
                        .model("line", "polynomial(degree=1)")
                        .model("zero", (sample, context) -> x -> 0)
                        .estimator("a", GeneralizedResubstitution.of(SmoothingMeasure.ofInputs(counting)))
                        .estimator("b", GeneralizedResubstitution.of(SmoothingMeasure.ofInputs(counting)))
                        .replicates(3))
                .run();
        assertThat(fitted).extracting(Dataset::rows).containsExactly(6, 7, 6, 7, 6, 7);
    }

    @Test
    void failuresAreCountedWithTheirCauseAndCanBeRunAlone() {
        Simulation simulation = simulate(small().replicates(20));
        StudyResult result = simulation.run();
        List<Outcome> all = simulation.compute(IntStream.rangeClosed(1, 20).toArray());
        List<Outcome> failed = all.stream().filter(Outcome::failed).toList();
        assertThat(result.failures()).singleElement().satisfies(notice -> {
            assertThat(notice.count()).isEqualTo(failed.size());
            assertThat(notice.message()).startsWith("Too low, \"größe\" 0.");
            assertThat(simulation.rerun(notice.scenario().number(), notice.replicate()))
                    .contains(failed.get(0));
        });
        assertThat(result.summaries().stream().mapToInt(Summary::failures).sum())
                .isEqualTo(failed.size());
        assertThat(result.warnings())
                .hasSize(2)
                .allMatch(notice -> notice.count()
                        == all.stream()
                                .filter(o ->
                                        o.estimate() > 0.7 && !o.estimator().equals("chi"))
                                .count());
        assertThat(simulation.rerun(4, 17))
                .isEqualTo(all.stream()
                        .filter(o -> o.scenario() == 4 && o.replicate() == 17)
                        .toList());
        assertRefused(() -> simulation.rerun(5, 1), "from 1 to 4");
    }

    @Test
    void aFailingGeneratorModelOrTruthIsNamed() {
        StudyResult result = simulate(Study.builder()
                        .generator(random -> {
                            double u = random.nextDouble();
                            return new DataGenerator.Draw(
                                    Dataset.of(new double[][] {{u}}, new double[] {u < 0.25 ? Double.NaN : u}),
                                    (model, loss) -> u > 0.75 ? Double.NaN : 1);
                        })
                        .model((sample, context) -> {
                            Checks.atLeast("y", (int) (2 * sample.y(0)), 1);
                            return x -> 0;
                        })
                        .estimator("resub", "resubstitution"))
                .run();
        assertThat(result.failures())
                .extracting(notice -> notice.message().replaceFirst(":.*", ""))
                .containsExactlyInAnyOrder("The generator failed", "The model failed", "The true error failed");
        assertThat(result.summary(1, "resub").failures()).isBetween(55, 95);
    }

    @Test
    void kindsOfMessageAreBounded() {
        StudyResult result = simulate(small().replicates(50).estimator("chatty", (problem, context) -> {
                    context.warn(Long.toString(context.random().nextLong(), 36));
                    return Estimate.of(1);
                }))
                .run();
        assertThat(result.warnings()).hasSize(31);
    }

    @Test
    void anOutsideModelNeedsLeaveIsCalledTwiceASampleAndIsClosed() {
        Outside outside = new Outside();
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.MODEL, "outside", "Stands for a program")
                        .startsProgram()
                        .factory(args -> {
                            outside.built++;
                            return outside;
                        });
            }
        });
        Study study = Study.parse("""
                format = 1
                replicates = 3
                generator = "friedman1(n=10, test=9000)"
                model = "outside"
                estimators = {a = "resubstitution", b = "bolstered(kernel=chi)", c = "bolstered(kernel=mpe)"}
                """, Path.of(""));
        Simulation simulation = simulate(study).withRegistry(registry);
        assertRefused(simulation::run, Setting.of("allow-commands"), "line 4");
        assertThat(outside.built).isZero();

        assertThat(simulation.withCommandsAllowed(true).run().failures()).isEmpty();
        assertThat(outside.calls).isEqualTo(2 * 3);
        assertThat(outside.closed).isEqualTo(1);
    }

    private static final class Outside implements Learner, Predictor, AutoCloseable {
        int built;
        int calls;
        int closed;

        @Override
        public Predictor fit(Dataset sample, Context context) {
            return this;
        }

        @Override
        public boolean canRefit() {
            return false;
        }

        @Override
        public double predict(double[] x) {
            return x[0];
        }

        @Override
        public double[] predictAll(double[] points, int dimension) {
            calls++;
            return Predictor.super.predictAll(points, dimension);
        }

        @Override
        public boolean prefersFewCalls() {
            return true;
        }

        @Override
        public void close() {
            closed++;
        }
    }

    @Test
    void warningsAreCountedByTheirCodeAlsoWhenTheyAreReadBack(@TempDir Path folder) {
        simulate(small().estimator("chatty", (problem, context) -> {
                    context.warn(new Warning(
                            "chatter",
                            "It said " + Long.toString(context.random().nextLong(), 36) + "."));
                    return Estimate.of(1);
                }))
                .run(folder);

        assertThat(StudyResult.read(folder).warnings())
                .filteredOn(notice -> notice.estimators().contains("chatty"))
                .singleElement()
                .satisfies(notice -> {
                    assertThat(notice.code()).isEqualTo("chatter");
                    assertThat(notice.count()).isEqualTo(4 * 6);
                    assertThat(notice.message()).matches("It said \\S+\\.");
                });
    }
}
