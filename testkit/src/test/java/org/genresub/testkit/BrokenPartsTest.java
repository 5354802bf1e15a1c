package org.genresub.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.genresub.core.Task.CLASSIFICATION;
import static org.genresub.core.Task.REGRESSION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator.Draw;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.Distribution.Moments;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.EmpiricalMeasure.Factors;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.Integrators;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Learner;
import org.genresub.core.LinearRule;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Move;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.plugin.Kind;
import org.genresub.testkit.internal.contract.CommonChecks;
import org.genresub.testkit.internal.contract.Contract;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each check fails for a part that breaks its promise, and says so in the expected words. */
class BrokenPartsTest {

    private final List<Broken<?>> broken = new ArrayList<>();

    BrokenPartsTest() {
        common();
        losses();
        kernels();
        measures();
        laws();
        learners();
        integrators();
        estimators();
        generators();
        splitters();
        broken.addAll(BrokenDeclarations.all());
    }

    @TestFactory
    Stream<DynamicTest> failTheirChecks() {
        return broken.stream().flatMap(part -> {
            List<DynamicTest> checks = part.checks().toList();
            assertThat(checks).as(part.promise()).isNotEmpty();
            return checks.stream()
                    .map(check -> DynamicTest.dynamicTest(
                            check.getDisplayName(),
                            () -> assertThatThrownBy(check.getExecutable()::execute, check.getDisplayName())
                                    .isInstanceOf(AssertionError.class)
                                    .hasMessageStartingWith(check.getDisplayName())
                                    .hasMessageContaining(part.words())));
        });
    }

    @Test
    void everyCheckHasABrokenPart() {
        Set<String> covered = broken.stream()
                .flatMap(Broken::checks)
                .map(DynamicTest::getDisplayName)
                .collect(Collectors.toSet());
        for (Kind<?> kind : Kind.all()) {
            for (Task task : Task.values()) {
                for (String promise : CommonChecks.with(Contract.of(kind), Samples.standard(task))
                        .keySet()) {
                    boolean isCommon = promise.matches("(works on|gives the same|can be used|handles or).*");
                    assertThat(covered)
                            .as(kind + ": " + promise)
                            .anyMatch(name -> name.endsWith(promise) && (isCommon || name.startsWith(kind.name())));
                }
            }
        }
    }

    private <T> void add(Kind<T> kind, String promise, String words, T part) {
        broken.add(new Broken<>(kind, REGRESSION, promise, words, part));
    }

    private <T> void addForClasses(Kind<T> kind, String promise, String words, T part) {
        broken.add(new Broken<>(kind, CLASSIFICATION, promise, words, part));
    }

    private void common() {
        add(Kind.ESTIMATOR, "ordinary sample", "No.", (problem, context) -> {
            throw new BadInputException("No.");
        });
        add(
                Kind.KERNEL,
                "same seed",
                "Two runs differ",
                (sample, context) -> Kernels.of(0, (row, u, x) -> x[0] += Math.random()));
        double[] lastTarget = new double[1];
        add(Kind.MODEL, "same seed", "A later fit", (sample, context) -> {
            lastTarget[0] = sample.y(0);
            return x -> lastTarget[0];
        });
        add(Kind.ESTIMATOR, "thread count", "Four threads", (problem, context) -> {
            Set<Thread> threads = ConcurrentHashMap.newKeySet();
            context.forEach(40, task -> {
                threads.add(Thread.currentThread());
                LockSupport.parkNanos(threads.size() == 1 ? 10_000_000 : 0);
            });
            return Estimate.of(threads.size());
        });
        add(
                Kind.LAW,
                "shared work",
                "was reused",
                (sample, model, context) ->
                        context.shared(FittedLaw.class, c -> x -> Distribution.normal(model.predict(x), 1), sample));
        double[] scratch = new double[1];
        add(Kind.LOSS, "several threads", "One fit", (target, prediction) -> {
            scratch[0] = target - prediction;
            LockSupport.parkNanos(1_000_000);
            return Math.abs(scratch[0]);
        });
        add(Kind.MODEL, "several threads", "Fits on several threads", (sample, context) -> {
            scratch[0] = sample.y(0);
            LockSupport.parkNanos(20_000_000);
            double first = scratch[0];
            return x -> first;
        });
        addForClasses(Kind.MODEL, "handles or refuses", "ArrayIndexOutOfBounds", (sample, context) -> x -> x[20]);
        add(
                Kind.KERNEL,
                "handles or refuses",
                "NaN",
                (sample, context) -> Kernels.of(0, (row, u, x) -> x[0] = Double.NaN));
        add(
                Kind.KERNEL,
                "refuses a constant column",
                "name the cause",
                (sample, context) ->
                        Kernels.gaussian(KernelMatrices.diagonal(sample.rows(), 1, 1, 1 / Stats.sd(sample.column(2)))));
    }

    private void losses() {
        add(Kind.LOSS, "is quadratic", "squared residual", new Loss() {
            @Override
            public double of(double target, double prediction) {
                return Losses.huber(100).of(target, prediction);
            }

            @Override
            public boolean isQuadratic() {
                return true;
            }
        });
        record Rescaled(double unit) implements Loss {
            @Override
            public double of(double target, double prediction) {
                return Math.abs(target - prediction) / unit;
            }

            @Override
            public Loss forSample(Dataset sample) {
                return new Rescaled(unit * Stats.sd(sample.targets()));
            }
        }
        add(Kind.LOSS, "second forSample", "its own result", new Rescaled(1));
    }

    private void kernels() {
        AtomicInteger fits = new AtomicInteger();
        add(Kind.KERNEL, "no optional method", "another figure", (sample, context) -> {
            int shift = 50 * (fits.getAndIncrement() % 2);
            return Kernels.of(1, (row, u, x) -> x[0] += shift * u[0]);
        });
        Map<String, Move> moves = Map.of(
                "inputs untouched|wrote to u", (row, u, point) -> u[0] -= 0.5,
                "across the cube|Infinity", (row, u, point) -> point[0] += Math.log(Math.abs(2 * u[0] - 1)),
                "text features|c=label0 was moved", (row, u, point) -> point[2] += u[0]);
        moves.forEach((text, move) -> {
            String[] words = text.split("\\|", -1);
            add(Kind.KERNEL, words[0], words[1], (sample, context) -> Kernels.of(1, move));
            add(Kind.MEASURE, words[0], words[1], (sample, model, context) -> EmpiricalMeasure.of(1, move));
        });
        KernelEstimator uniform = declaredStandardNormal((row, u, x) -> x[0] += Math.sqrt(12) * (u[0] - 0.5));
        KernelEstimator tooWide = declaredStandardNormal((row, u, x) -> x[0] += 1.25 * Normal.quantile(u[0]));
        for (KernelEstimator kernel : List.of(uniform, tooWide)) {
            add(Kind.KERNEL, "is Gaussian", "declares N(point, K)", kernel);
            add(Kind.MEASURE, "is Gaussian", "declares N(point, K)", SmoothingMeasure.ofInputs(kernel));
            add(Kind.MEASURE, "is Gaussian", "declares N(point, K)", SmoothingMeasure.joint(kernel));
        }
        add(
                Kind.KERNEL,
                "ordinary sample",
                "the sample needs 24 on 2",
                (sample, context) -> Kernels.gaussian(KernelMatrices.diagonal(1, 1, 1)));
    }

    private static KernelEstimator declaredStandardNormal(Move move) {
        return (sample, context) -> new Kernels() {
            @Override
            public int cubeDimension() {
                return 1;
            }

            @Override
            public void move(int row, double[] u, double[] point) {
                move.move(row, u, point);
            }

            @Override
            public Optional<KernelMatrices> matrices() {
                return Optional.of(
                        KernelMatrices.diagonal(sample.rows(), Arrays.copyOf(new double[] {1}, sample.dimension())));
            }

            @Override
            public boolean isGaussian() {
                return true;
            }
        };
    }

    private void measures() {
        addForClasses(
                Kind.MEASURE,
                "ordinary sample",
                "class indices",
                (sample, model, context) -> EmpiricalMeasure.of(1, (row, u, point) -> point[2] += u[0]));
        add(Kind.MEASURE, "its factors", "different laws", (sample, model, context) -> new EmpiricalMeasure() {
            @Override
            public int cubeDimension() {
                return 1;
            }

            @Override
            public void move(int row, double[] u, double[] point) {
                point[2] += u[0];
            }

            @Override
            public Optional<Factors> factors() {
                return Optional.of(new Factors(KernelEstimator.none().fit(sample, context), Optional.empty(), false));
            }
        });
    }

    private void laws() {
        add(Kind.LAW, "answers a batch", "atAll differs", (sample, model, context) -> new FittedLaw() {
            @Override
            public Distribution at(double[] x) {
                return Distribution.normal(x[0], 1);
            }

            @Override
            public List<Distribution> atAll(double[] points, int dimension) {
                return Collections.nCopies(points.length / dimension, at(points));
            }
        });
        add(
                Kind.LAW,
                "no optional method",
                "another figure",
                (sample, model, context) -> x -> Distribution.of(new Moments(x[0], 4), u -> x[0] + Normal.quantile(u)));
        addForClasses(Kind.LAW, "no optional method", "another figure", (sample, model, context) -> new FittedLaw() {
            @Override
            public Distribution at(double[] x) {
                return Distribution.ofClasses(1, Math.exp(1.5 * x[0] - 2.25));
            }

            @Override
            public Optional<Distribution> heldOut(int row) {
                return Optional.of(Distribution.ofClasses(1, 1));
            }
        });
        add(
                Kind.LAW,
                "inputs untouched",
                "wrote to x",
                (sample, model, context) -> x -> Distribution.normal(x[0]++, 1));
        add(Kind.LAW, "inputs untouched", "must not keep", (sample, model, context) -> x -> u -> x[0] + u);
        add(Kind.LAW, "rise with u", "falls", (sample, model, context) -> x -> u -> -u);
        add(
                Kind.LAW,
                "it declares",
                "declared mean",
                (sample, model, context) -> x -> Distribution.of(new Moments(0, 1.0 / 12), u -> u));
        add(
                Kind.LAW,
                "it declares",
                "declared variance",
                (sample, model, context) -> x -> Distribution.of(new Moments(0, 2), u -> 2 * Normal.quantile(u)));
        add(
                Kind.LAW,
                "it declares",
                "different optional",
                (sample, model, context) -> x -> x[0] > 0 ? Distribution.normal(0, 1) : u -> u);
        addForClasses(
                Kind.LAW,
                "it declares",
                "share of u",
                (sample, model, context) -> x -> new Distribution() {
                    @Override
                    public double quantile(double u) {
                        return u < 0.5 ? 0 : 1;
                    }

                    @Override
                    public Optional<double[]> classProbabilities() {
                        return Optional.of(new double[] {0.45, 0.55});
                    }
                });
    }

    /** Predicts whether a is positive, and is wrong in all that it declares. */
    private static final class Boastful implements Learner, Predictor {
        @Override
        public Predictor fit(Dataset sample, Context context) {
            return this;
        }

        @Override
        public double predict(double[] x) {
            return x[0] > 0 ? 1 : 0;
        }

        @Override
        public double[] predictAll(double[] points, int dimension) {
            double[] predictions = Predictor.super.predictAll(points, dimension);
            Arrays.fill(predictions, Math.min(256, predictions.length), predictions.length, 0);
            return predictions;
        }

        @Override
        public Optional<LinearRule> linearRule() {
            return Optional.of(LinearRule.of(new double[] {1, 0}, 0.1));
        }

        @Override
        public Optional<FittedLaw> law() {
            return Optional.of(x -> Distribution.ofClasses(1, 1, 0));
        }

        @Override
        public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
            return Optional.of(sample.targets());
        }
    }

    private void learners() {
        add(Kind.MODEL, "inputs untouched", "wrote to x", (sample, context) -> x -> x[0] *= 2);
        add(
                Kind.MODEL,
                "is a polynomial",
                "order 3",
                (sample, context) -> Predictor.polynomial(2, x -> x[0] * x[0] * x[1]));
        addForClasses(Kind.MODEL, "predicts a batch", "predictAll and predict differ", new Boastful());
        addForClasses(Kind.MODEL, "is a linear rule", "different classes", new Boastful());
        addForClasses(Kind.MODEL, "moments or probabilities", "3 class probabilities", new Boastful());
        addForClasses(Kind.MODEL, "leave-one-out", "a fit without row", new Boastful());
        add(Kind.MODEL, "cannot refit", "another model", new Learner() {
            @Override
            public Predictor fit(Dataset sample, Context context) {
                return PlainModel.of(sample);
            }

            @Override
            public boolean canRefit() {
                return false;
            }
        });
    }

    private void integrators() {
        add(Kind.INTEGRATOR, "its own loss", "row 1", (integrand, context) -> {
            double[] rows = Integrators.auto().integrate(integrand, context).contributions();
            Arrays.sort(rows);
            return Estimate.ofContributions(rows, 0);
        });
        Integrator overconfident = (integrand, context) -> Estimate.ofContributions(
                Integrators.monteCarlo(1000).integrate(integrand, context).contributions(), 1e-6);
        Integrator unsmoothed = (integrand, context) -> Estimate.ofContributions(
                GeneralizedResubstitution.resubstitution()
                        .estimate(integrand.problem(), context)
                        .contributions(),
                1000);
        add(Kind.INTEGRATOR, "whatever error", "far from the closed form", unsmoothed);
        addForClasses(Kind.INTEGRATOR, "whatever error", "far from the closed form", unsmoothed);
        add(
                Kind.INTEGRATOR,
                "overstate",
                "misses the closed form by only",
                (integrand, context) -> Estimate.ofContributions(
                        Integrators.auto().integrate(integrand, context).contributions(), 1));
        add(Kind.INTEGRATOR, "stated error", "far from the closed form", overconfident);
        addForClasses(Kind.INTEGRATOR, "stated error", "far from the closed form", overconfident);
    }

    private void estimators() {
        add(Kind.ESTIMATOR, "keeps groups together", "whose group", new ErrorEstimator() {
            @Override
            public Estimate estimate(Problem problem, Context context) {
                Dataset sample = problem.sample();
                return Estimate.of(problem.learner()
                        .orElseThrow()
                        .fit(sample.select(0, 2, 4), context)
                        .predict(sample.x(1)));
            }

            @Override
            public boolean handles(Trait trait) {
                return trait == Trait.GROUPS;
            }
        });
        add(Kind.ESTIMATOR, "needs a learner", "fitted the model again", (problem, context) -> {
            problem.learner().ifPresent(learner -> learner.fit(problem.sample(), context));
            return Estimate.of(1);
        });
        add(
                Kind.ESTIMATOR,
                "needs a learner",
                "it refuses",
                (problem, context) -> problem.learner()
                        .map(learner -> Estimate.of(1))
                        .orElseThrow(() -> new BadInputException("It needs a learner.")));
        add(
                Kind.ESTIMATOR,
                "constant loss",
                "always 3",
                (problem, context) -> GeneralizedResubstitution.resubstitution()
                        .estimate(Problem.of(problem.sample(), problem.model(), Losses.squared()), context));
        add(
                Kind.ESTIMATOR,
                "ordinary sample",
                "2 contributions for 24 rows",
                (problem, context) -> Estimate.ofContributions(new double[2], 0));
    }

    private void generators() {
        Dataset always = Samples.standard(REGRESSION).ordinary();
        add(Kind.GENERATOR, "another stream", "same sample", random -> Draw.withTestSample(always, always));
        add(Kind.GENERATOR, "follows the loss", "always 3", random -> new Draw(always, (model, loss) -> 1));
    }

    private void splitters() {
        add(
                Kind.SPLITTER,
                "ordinary sample",
                "also fits on it",
                (sample, context) -> List.of(Split.of("all", new int[] {0, 1}, new int[] {1})));
        add(
                Kind.SPLITTER,
                "tests some row",
                "No split tests",
                (sample, context) -> List.of(Split.of("none", new int[] {0}, new int[0])));
        add(
                Kind.SPLITTER,
                "keeps groups together",
                "its group",
                (sample, context) -> List.of(Split.of(
                        "first", Arrays.copyOfRange(Stats.range(sample.rows()), 1, sample.rows()), new int[] {0})));
        add(Kind.SPLITTER, "fits on the past", "later rows", new Splitter() {
            @Override
            public List<Split> splits(Dataset sample, Context context) {
                return List.of(Split.of("by place", new int[] {3}, new int[] {4}));
            }

            @Override
            public boolean handles(Trait trait) {
                return true;
            }
        });
    }
}
