package org.genresub.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.RowLoss;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Warning;
import org.junit.jupiter.api.Test;

class CurvatureKernelsTest {
    private static final Dataset SAMPLE = sample();

    private final List<Warning> warnings = new ArrayList<>();
    private final Context context = Context.seeded(1).withWarningHandler(warnings::add);

    private static Dataset sample() {
        RandomStream random = RandomStream.seeded(1);
        double[] a = DoubleStream.generate(random::nextGaussian).limit(30).toArray();
        double[] b = DoubleStream.generate(() -> 5000 + 300 * random.nextGaussian())
                .limit(30)
                .toArray();
        return Dataset.builder()
                .feature("a", a)
                .feature("b", b)
                .textFeature(
                        "kind",
                        IntStream.range(0, 30).mapToObj(i -> "k" + i % 2).toList())
                .target(
                        "y",
                        IntStream.range(0, 30)
                                .mapToDouble(i -> 2 * a[i] + 0.01 * b[i] + random.nextGaussian())
                                .toArray())
                .build();
    }

    private static double line(double[] x) {
        assertThat(x[2] + x[3]).isEqualTo(1);
        return 2 * x[0] + 0.01 * x[1] + 0.3 * x[2];
    }

    /** How far the kernels raise the training error. */
    private double added(SmoothingMeasure measure, Problem problem) {
        return GeneralizedResubstitution.of(measure).estimate(problem, context).value()
                - GeneralizedResubstitution.resubstitution()
                        .estimate(problem, context)
                        .value();
    }

    private double addedJointly(double bias, Predictor model, Loss loss) {
        return added(SmoothingMeasure.joint(KernelEstimators.curvature(bias)), Problem.of(SAMPLE, model, loss));
    }

    @Test
    void addsExactlyTheBiasToALinearModel() {
        Predictor model = Predictor.polynomial(1, CurvatureKernelsTest::line);
        assertThat(addedJointly(0.7, model, Losses.squared())).isCloseTo(0.7, within(1e-9));
        assertThat(added(
                        SmoothingMeasure.ofInputs(KernelEstimators.curvature(0.7)),
                        Problem.of(SAMPLE, model, Losses.squared())))
                .isCloseTo(0.7, within(1e-9));
        assertThat(warnings).isEmpty();
    }

    @Test
    void roundingToFloatsIsNotTakenForCurvature() {
        assertThat(addedJointly(0.7, x -> (float) line(x), Losses.squared())).isCloseTo(0.7, within(0.007));
    }

    /** With the loss 1000 + a² + 3ac + 5c², where c = b/300, the Hessian in (a, c) is [[2, 3], [3, 10]] at every row. */
    @Test
    void isTheInverseOfAHessianOfFullRank() {
        RowLoss bowl = (rows, i) -> 1000
                + Math.pow(rows.x(i, 0), 2)
                + rows.x(i, 0) * rows.x(i, 1) / 100
                + 5 * Math.pow(rows.x(i, 1) / 300, 2);
        Problem problem = Problem.of(SAMPLE, CurvatureKernelsTest::line, bowl);
        Clouds.assertClose(
                KernelEstimators.curvature(11)
                        .fit(SAMPLE, problem, context)
                        .matrices()
                        .orElseThrow()
                        .matrix(4),
                new double[][] {{10, -900, 0, 0}, {-900, 180_000, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}},
                1e-7);
    }

    /** The loss cos a bends upwards where it is negative, and there K = 2b / −cos a. */
    @Test
    void leavesRowsWithNoUpwardBendAloneAndSaysSo() {
        Dataset sample = Dataset.of(new double[][] {{0}, {2}, {3}}, new double[3]);
        Problem problem = Problem.of(sample, x -> x[0], (target, prediction) -> Math.cos(prediction));
        KernelMatrices kernels = KernelEstimators.curvature(0.5)
                .fit(sample, problem, context)
                .matrices()
                .orElseThrow();
        assertThat(IntStream.range(0, 3)
                        .mapToDouble(row -> kernels.variances(row)[0])
                        .toArray())
                .containsExactly(new double[] {0, -1 / Math.cos(2), -1 / Math.cos(3)}, within(1e-6));
        assertThat(warnings).extracting(Warning::code).containsExactly("no-curvature");
    }

    @Test
    void addsTheBiasToTheJointLossOfAVector() {
        Dataset numbers = Dataset.of(new double[][] {{0}, {1}, {3}, {4}}, new double[] {1, 2, 2, 6});
        Dataset others = Dataset.of(new double[][] {{0}, {1}, {3}, {4}}, new double[] {3, 1, 0, 1});
        Predictor model = Predictor.joint(List.of(
                Predictor.polynomial(1, x -> x[0]), Predictor.polynomial(1, x -> 2 - x[0] / 2)));
        Problem problem = Problem.of(Dataset.joint(List.of(numbers, others)), model, Losses.squaredEuclidean());
        assertThat(added(SmoothingMeasure.joint(KernelEstimators.curvature(0.4)), problem))
                .isCloseTo(0.4, within(1e-9));
    }

    @Test
    void refusesModelsWithJumpsAndLossesWithNoBend() {
        for (double stepsPerUnit : new double[] {1, 10, 40}) {
            assertThatThrownBy(() ->
                            addedJointly(1, x -> Math.floor(stepsPerUnit * x[0]) / stepsPerUnit, Losses.squared()))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("jumps");
        }
        assertThatThrownBy(() -> addedJointly(1, CurvatureKernelsTest::line, Losses.absolute()))
                .hasMessageContaining("bends upwards");
    }

    /** The kernels are those of the squared loss, so each residual of 0 gets normal noise of variance b. */
    @Test
    void aMetricOfAnotherLossKeepsTheKernelsOfTheProblemsLoss() {
        Dataset exact = Dataset.of(new double[][] {{0}, {1}, {3}}, new double[] {0, 2, 6});
        Estimate mae = GeneralizedResubstitution.of(SmoothingMeasure.joint(KernelEstimators.curvature(0.5)))
                .estimate(Problem.of(exact, x -> 2 * x[0], Losses.squared()), Metrics.mae(), context);
        assertThat(mae.value()).isCloseTo(Math.sqrt(0.5 * 2 / Math.PI), within(1e-4));
        assertThat(warnings).isEmpty();
    }
}
