package org.genresub.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ContractsTest {
    @TestFactory
    Stream<DynamicTest> aLambda() {
        return Contracts.of(Kind.LOSS, (y, prediction) -> Math.log1p(Math.abs(y - prediction)), Task.REGRESSION);
    }

    @TestFactory
    Stream<DynamicTest> aSampleOfOnesOwn() {
        Dataset sample =
                Dataset.ofClasses(new double[][] {{1}, {2}, {3}, {4}}, List.of("sick", "well", "unsure", "well"));
        double[][] costs = {{0, 9, 1}, {2, 0, 1}, {1, 1, 0}};
        return Contracts.of(Kind.LOSS, Losses.cost(List.of("sick", "well", "unsure"), costs), sample);
    }

    @TestFactory
    Stream<DynamicTest> aComposedMeasure() {
        KernelEstimator kernel = (sample, context) -> Kernels.gaussian(
                KernelMatrices.diagonal(sample.rows(), Arrays.copyOf(new double[] {0.5}, sample.dimension())));
        PredictiveLaw law = (sample, model, context) -> x -> Distribution.normal(model.predict(x), 2);
        return Stream.of(SmoothingMeasure.conditional(kernel, law), SmoothingMeasure.joint(kernel))
                .flatMap(measure -> Contracts.of(Kind.MEASURE, measure, Task.REGRESSION));
    }

    @Test
    void aSpecIsCheckedForEachOfItsTasks() {
        assertThat(Contracts.ofSpec(Kind.INTEGRATOR, "sobol").map(DynamicTest::getDisplayName))
                .contains(
                        "sobol (regression): works on an ordinary sample",
                        "sobol (classification): handles or refuses three classes")
                .doesNotHaveDuplicates();
        assertThat(Contracts.ofSpec(Kind.LOSS, "squared").map(DynamicTest::getDisplayName))
                .isNotEmpty()
                .allMatch(name -> name.startsWith("squared (regression)"));
    }

    @Test
    void aWrongSpecIsNeverAnEmptyPass() {
        assertThatThrownBy(() -> Contracts.ofSpec(Kind.LOSS, "hubre")).hasMessageContaining("Did you mean 'huber'?");
    }

    @Test
    void aPartFromTheRegistryIsClosed() throws Throwable {
        AtomicInteger closed = new AtomicInteger();
        class Closing implements Loss, AutoCloseable {
            @Override
            public double of(double target, double prediction) {
                return 0;
            }

            @Override
            public void close() {
                closed.incrementAndGet();
            }
        }
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(Kind.LOSS, "closing", "Counts its closings").factory(args -> new Closing());
            }
        });
        Contracts.ofSpec(registry, Kind.LOSS, "closing")
                .findFirst()
                .orElseThrow()
                .getExecutable()
                .execute();
        assertThat(closed).hasValue(1);
    }
}
