package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvarianceTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"polynomial(degree=2)", "polynomial(degree=3, ridge=1)", "knn", "tree", "forest(trees=10)", "mlp"
            })
    void byDefaultNoEstimateDependsOnAFeaturesUnitOrOrigin(String model) {
        double[][] rows = Tables.random(model.length(), 40, 2);
        double[][] moved = Arrays.stream(rows)
                .map(row -> new double[] {row[0] * 2540 - 1e5, row[1] * 1e-4 + 0.3, row[2]})
                .toArray(double[][]::new);
        for (String estimator : List.of(
                "",
                "bolstered(kernel=chi)",
                "bolstered(kernel=moments(shape=covariance))",
                "bolstered(kernel=fixed(sigma=0.2))")) {
            String[] options = estimator.isEmpty()
                    ? new String[] {"--model", model, "--integrator", "auto(points=2000)"}
                    : new String[] {"--model", model, "--estimator", estimator};
            assertThat(Tables.values(Tables.estimate(moved, options)))
                    .containsExactly(Tables.values(Tables.estimate(rows, options)), within(1e-6));
        }
    }

    @Test
    void exactEstimatesDoNotDependOnRowOrder() {
        String[] options = Stream.of(
                        "resubstitution",
                        "loo",
                        "bolstered",
                        "bolstered(space=xy)",
                        "bolstered(kernel=chi)",
                        "bolstered(kernel=moments)",
                        "posterior",
                        "bolstered-posterior(law=bayes-polynomial(prior=weak))")
                .map(spec -> "--estimator=" + spec)
                .toArray(String[]::new);
        for (int d = 1; d <= 3; d++) {
            double[][] rows = Tables.random(d, 35, d);
            double[][] shuffled = Arrays.stream(RandomStream.seeded(d).permutation(35))
                    .mapToObj(i -> rows[i])
                    .toArray(double[][]::new);
            String[] all = Stream.concat(Stream.of("--model=polynomial(degree=" + d + ")"), Stream.of(options))
                    .toArray(String[]::new);
            assertThat(Tables.values(Tables.estimate(shuffled, all)))
                    .containsExactly(Tables.values(Tables.estimate(rows, all)), within(1e-9));
        }
    }

    @Test
    void theSeedAloneDecidesTheBits() {
        double[][] rows = Tables.random(1, 60, 2);
        Run one = Tables.estimate(rows, "--model=forest(trees=25)", "--threads=1", "--contributions");
        assertThat(Tables.estimate(rows, "--model=forest(trees=25)", "--threads=2", "--contributions")
                        .out())
                .isEqualTo(one.out());
        assertThat(Tables.values(Tables.estimate(rows, "--model=forest(trees=25)", "--seed=2")))
                .isNotEqualTo(Tables.values(one));
    }

    /** Every default either gives a number or says why not, and the training error always has its known value. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "constant column",
                "all constant",
                "duplicate rows",
                "collinear columns",
                "wide",
                "two rows",
                "constant target"
            })
    void degenerateSamplesGiveAResultOrACause(String kind) {
        double[][] rows = Tables.random(
                1, kind.equals("wide") ? 4 : kind.equals("two rows") ? 2 : 20, kind.equals("wide") ? 6 : 2);
        for (int i = 0; i < rows.length; i++) {
            switch (kind) {
                case "constant column" -> rows[i][1] = 3;
                case "all constant" -> Arrays.fill(rows[i], 0, 2, 3);
                case "duplicate rows" -> rows[i] = rows[i / 2 * 2];
                case "collinear columns" -> rows[i][1] = 1 - 2 * rows[i][0];
                case "constant target" -> rows[i][2] = 5;
                default -> {}
            }
        }
        double[] y = Arrays.stream(rows).mapToDouble(row -> row[row.length - 1]).toArray();
        double spread = 2 * Math.pow(Stats.sd(y), 2);
        Run run = Tables.estimate(rows);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out() + run.err()).doesNotContain("NaN", "Infinity", "Exception");
        assertThat(Tables.entries(run)).allSatisfy(entry -> {
            if (entry.has("error")) {
                assertThat(entry.get("error").getAsString()).containsPattern("rows?|vary|varies");
            } else {
                // No estimate of the plane is far above the loss of predicting one target by another.
                assertThat(entry.get("value").getAsDouble()).as("%s", entry).isBetween(0.0, 1e-20 + 5 * spread);
            }
        });
        // The training error of least squares, by Commons Math on the columns that carry anything.
        double training = 0;
        if (rows.length > 5 && !kind.equals("constant target")) {
            int used = kind.equals("all constant") ? 0 : kind.equals("duplicate rows") ? 2 : 1;
            OLSMultipleLinearRegression plane = new OLSMultipleLinearRegression();
            plane.setNoIntercept(true);
            plane.newSampleData(
                    y,
                    Arrays.stream(rows)
                            .map(row -> Doubles.concat(new double[] {1}, Arrays.copyOf(row, used)))
                            .toArray(double[][]::new));
            training = plane.calculateResidualSumOfSquares() / y.length;
        }
        assertThat(Tables.entries(run).get(1).get("value").getAsDouble()).isCloseTo(training, within(1e-12));
        assertThat(Tables.entries(run))
                .filteredOn(entry -> entry.get("recommended").getAsBoolean())
                .singleElement()
                .satisfies(entry -> assertThat(entry.get("value").getAsDouble())
                        .isGreaterThanOrEqualTo(
                                0.9 * Tables.entries(run).get(1).get("value").getAsDouble() - 1e-20));
    }

    @Test
    void extremeUnitsChangeNoExactEstimate() {
        double[][] rows = Tables.random(3, 25, 2);
        double[][] scaled = Arrays.stream(rows)
                .map(row -> new double[] {row[0] * 1e170, row[1] * 1e-170, row[2]})
                .toArray(double[][]::new);
        String[] options = {
            "--model=polynomial(degree=2)",
            "--estimator=bolstered",
            "--estimator=posterior(law=bayes-polynomial(prior=weak))"
        };
        assertThat(Tables.values(Tables.estimate(scaled, options)))
                .containsExactly(Tables.values(Tables.estimate(rows, options)), within(1e-9));
    }

    @Test
    void aConstantColumnChangesNoExactEstimate() {
        double[][] rows = Tables.random(2, 25, 2);
        double[][] padded = Arrays.stream(rows)
                .map(row -> new double[] {row[0] > 0 ? 0.3 : 0.1 + 0.2, row[0], 7, row[1], row[2]})
                .toArray(double[][]::new);
        String[] options = {
            "--model=polynomial(degree=2)",
            "--estimator=bolstered(kernel=chi)",
            "--estimator=bolstered(space=xy)",
            "--estimator=bolstered-posterior",
            "--estimator=loo"
        };
        assertThat(Tables.values(Tables.estimate(padded, options)))
                .containsExactly(Tables.values(Tables.estimate(rows, options)), within(1e-10));
    }
}
