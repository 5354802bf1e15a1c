package org.genresub.standin.internal.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandInFamily.Training;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each short cut is held to what it stands for: a refit without the row. */
class FamiliesTest {
    private static final Context CONTEXT = Context.seeded(1);

    /** Weighted rows of normal columns. The target is a noisy function of two of them, or its class. */
    private static Dataset sample(int n, int d, int classes) {
        RandomStream random = RandomStream.seeded(n);
        DatasetBuilder builder = Dataset.builder()
                .weights(IntStream.range(0, n).mapToDouble(row -> 1 + row % 3).toArray());
        double[] y = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
        for (int j = 0; j < d; j++) {
            double[] column =
                    DoubleStream.generate(random::nextGaussian).limit(n).toArray();
            builder.feature("x" + j, column);
            VectorMath.addScaled(y, j < 2 ? 0.5 : 0, column);
        }
        return (classes == 0
                        ? builder.target("y", y)
                        : builder.classTarget(
                                "y",
                                Arrays.stream(y)
                                        .mapToObj(value -> "c" + (int) (classes * Normal.cdf(value)))
                                        .toList()))
                .build();
    }

    /** The greatest distance between a held-out answer and that of a refit, for each stand-in. */
    private static double[] misses(StandInFamily family, Design design) {
        int n = design.rows();
        List<StandIn> all = family.fit(new Training(design, Stats.range(n), Stats.range(n), true), CONTEXT);
        double[] misses = new double[all.size()];
        for (int left = 0; left < n; left += 7) {
            int row = left;
            List<StandIn> refits = family.fit(
                    new Training(
                            design,
                            IntStream.range(0, n).filter(other -> other != row).toArray(),
                            new int[] {row},
                            false),
                    CONTEXT);
            for (int m = 0; m < misses.length; m++) {
                for (int c = 0; c < design.targets.length; c++) {
                    misses[m] = Math.max(
                            misses[m],
                            Math.abs(
                                    all.get(m).heldOut()[c][row] - refits.get(m).answers()[c][0]));
                }
            }
        }
        return misses;
    }

    @ParameterizedTest
    @CsvSource({"40, 3, 0", "40, 3, 3", "20, 90, 0", "20, 90, 2"})
    void ridgesAndNeighboursHoldRowsOutExactly(int n, int d, int classes) {
        Design design = new Design(sample(n, d, classes), new double[0], CONTEXT);
        assertThat(Doubles.max(misses(LinearStandIns::fit, design))).isLessThan(1e-5);
        assertThat(Doubles.max(misses(NeighbourStandIns.of(design).get(0), design)))
                .isLessThan(1e-12);

        assertThat(Doubles.max(misses(KernelStandIns.of(design).get(0), design)))
                .isLessThan(1e-9);
    }

    /** Leaving a row out moves its probability by up to about 0.1 here, and one Newton step leaves its square. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void logisticRegressionHoldsRowsOutNearly(int classes) {
        assertThat(Doubles.max(
                        misses(LinearStandIns::logistic, new Design(sample(100, 3, classes), new double[0], CONTEXT))))
                .isLessThan(0.01);
    }

    /** The span adds a ridge of 5e-8 to each squared length, and distances are about 10. */
    @Test
    void theSpanOfTheRowsKeepsEveryDistanceFromThem() {
        Design design = new Design(sample(10, 50, 0), sample(5, 50, 0).xRows(0, 5), CONTEXT);
        double[][] spanned = Triangles.transpose(design.axes);
        assertThat(design.axes.length).isEqualTo(11);
        for (int row = 0; row < 10; row++) {
            for (int point = 0; point < 15; point++) {
                assertThat(new EuclideanDistance().compute(spanned[row], spanned[point]))
                        .isCloseTo(
                                new EuclideanDistance().compute(design.cells[row], design.cells[point]), within(1e-7));
            }
        }
    }
}
