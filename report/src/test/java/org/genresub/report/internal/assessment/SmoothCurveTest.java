package org.genresub.report.internal.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.Level;
import org.genresub.report.internal.assessment.SmoothCurve.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothCurveTest {
    private static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** Each row is answered {@code answers} times, and each run of {@code groupSize} rows is a group. */
    private static List<Point> curve(
            double[] predicted, double[] observed, int answers, int groupSize, boolean shares) {
        int n = predicted.length;
        var builder = Dataset.builder().feature("x", predicted).target("y", observed);
        if (groupSize > 1) {
            builder.groups(
                    IntStream.range(0, n).mapToObj(row -> "g" + row / groupSize).toList());
        }
        int[] origins = IntStream.range(0, n * answers).map(k -> k % n).toArray();
        WeightedRows rows = WeightedRows.atRows(
                builder.build(),
                origins,
                Arrays.stream(origins).mapToDouble(row -> predicted[row]).toArray(),
                null);
        return new SmoothCurve(rows, rows::prediction, rows::target, shares).points(Level.STANDARD, 1);
    }

    private static double covered(List<Point> points, DoubleUnaryOperator truth) {
        return points.stream()
                .mapToDouble(at ->
                        at.lower() <= truth.applyAsDouble(at.x()) && truth.applyAsDouble(at.x()) <= at.upper() ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** The rows of a group share their prediction and their outcome, which is the worst case. */
    @ParameterizedTest
    @CsvSource({"true,1,1,1", "true,2,1,1", "true,1,5,1", "true,1,1,5", "false,1,1,1", "false,2,5,1", "false,1,1,5"})
    void theBandCoversAtItsLevel(boolean shares, double exaggeration, int answers, int groupSize) {
        Random random = new Random(1);
        int replicates = 100;
        double coverage = 0;
        for (int replicate = 0; replicate < replicates; replicate++) {
            double[] predicted = new double[120 * groupSize];
            double[] observed = new double[predicted.length];
            for (int row = 0; row < predicted.length; row += groupSize) {
                double score = random.nextGaussian();
                double outcome =
                        shares ? (random.nextDouble() < logistic(score) ? 1 : 0) : score + random.nextGaussian();
                Arrays.fill(
                        predicted,
                        row,
                        row + groupSize,
                        shares ? logistic(exaggeration * score) : exaggeration * score);
                Arrays.fill(observed, row, row + groupSize, outcome);
            }
            coverage += covered(
                    curve(predicted, observed, answers, groupSize, shares),
                    x -> shares ? logistic(Math.log(x / (1 - x)) / exaggeration) : x / exaggeration);
        }
        assertThat(coverage / replicates).isBetween(0.85, 0.96);
    }

    @Test
    void doubledLogitsLeaveTheDiagonalOnBothSides() {
        Random random = new Random(1);
        double[] scores = random.doubles(2000, -2, 2).toArray();
        List<Point> points = curve(
                Arrays.stream(scores).map(score -> logistic(2 * score)).toArray(),
                Arrays.stream(scores)
                        .map(score -> random.nextDouble() < logistic(score) ? 1 : 0)
                        .toArray(),
                1,
                1,
                true);
        assertThat(points).filteredOn(at -> at.x() < 0.2).isNotEmpty().allMatch(at -> at.lower() > at.x());
        assertThat(points).filteredOn(at -> at.x() > 0.8).isNotEmpty().allMatch(at -> at.upper() < at.x());
    }

    /** All but 80 rows are certain and right. The model gives those 0.6, and 16 of them are positive. */
    @Test
    void certainRowsDoNotHideAMissBetweenThem() {
        double[] predicted = IntStream.range(0, 1000)
                .mapToDouble(row -> row < 80 ? 0.6 : row < 900 ? row * 1e-6 : 1 - row * 1e-6)
                .toArray();
        double[] observed = IntStream.range(0, 1000)
                .mapToDouble(row -> row < 16 || row >= 900 ? 1 : 0)
                .toArray();
        assertThat(curve(predicted, observed, 1, 1, true))
                .filteredOn(at -> at.x() == 0.6)
                .singleElement()
                .satisfies(at -> assertThat(at.y()).isCloseTo(0.2, within(1e-9)));
    }

    /** R's prop.test(6, 20, conf.level = 0.9, correct = FALSE) gives 0.1638594 to 0.4838037. */
    @Test
    void aConstantGetsWilsonsIntervalHoweverOftenItAnswers() {
        double[] predicted = new double[20];
        Arrays.fill(predicted, 0.5);
        double[] observed =
                IntStream.range(0, 20).mapToDouble(row -> row < 6 ? 1 : 0).toArray();
        for (int answers : new int[] {1, 7}) {
            assertThat(curve(predicted, observed, answers, 1, true))
                    .singleElement()
                    .satisfies(at -> {
                        assertThat(at.y()).isCloseTo(0.3, within(1e-12));
                        assertThat(at.lower()).isCloseTo(0.1638594, within(1e-7));
                        assertThat(at.upper()).isCloseTo(0.4838037, within(1e-7));
                    });
        }
    }

    @Test
    void twoGroupsGiveACurveWithNoBand() {
        double[] values = IntStream.range(0, 20).asDoubleStream().toArray();
        assertThat(curve(values, values, 1, 10, false)).isNotEmpty().allSatisfy(at -> {
            assertThat(at.y()).isCloseTo(at.x(), within(1e-9));
            assertThat(at.lower()).isNaN();
        });
    }
}
