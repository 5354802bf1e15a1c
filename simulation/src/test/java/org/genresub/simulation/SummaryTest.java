package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Iterator;
import java.util.List;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.internal.math.Stats;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static final Dataset SAMPLE = Dataset.of(new double[][] {{0}, {1}}, new double[] {0, 1});

    /** A study whose true error is always 2. */
    private static StudyBuilder constantTruth() {
        return Study.builder()
                .generator(random -> new DataGenerator.Draw(SAMPLE, (model, loss) -> 2))
                .model((sample, context) -> x -> 0);
    }

    @Test
    void figuresFollowTheirFormulas() {
        Iterator<Double> values = List.of(1.0, 2.0, -1.0, 4.0, 5.0).iterator();
        StudyResult result = Studies.simulate(constantTruth().replicates(5).estimator("e", (problem, context) -> {
                    double value = values.next();
                    if (value < 0) {
                        throw new IllegalStateException("negative");
                    }
                    return Estimate.of(value).withInterval(new Interval(value - 2, value + 1, 0.9));
                }))
                .run();
        // The errors are −1, 0, 2, 3, and their squares 1, 0, 4, 9.
        Summary row = result.summary(1, "e");
        assertThat(row.replicates()).isEqualTo(5);
        assertThat(row.failures()).isEqualTo(1);
        assertThat(row.bias()).isCloseTo(1, within(1e-14));
        assertThat(row.sd()).isCloseTo(Math.sqrt(10 / 3.0), within(1e-14));
        assertThat(row.biasMcse()).isCloseTo(Math.sqrt(10 / 3.0) / 2, within(1e-14));
        assertThat(row.rmse()).isCloseTo(Math.sqrt(3.5), within(1e-14));
        assertThat(row.rmseMcse()).isCloseTo(Math.sqrt(49 / 3.0) / (4 * Math.sqrt(3.5)), within(1e-14));
        assertThat(row.logRmse())
                .isCloseTo(Math.sqrt(2 * Math.pow(Math.log(2), 2) + Math.pow(Math.log(2.5), 2)) / 2, within(1e-14));
        assertThat(row.coverage()).isEqualTo(0.75);
        assertThat(result.toCsv())
                .startsWith(
                        "estimator,replicates,failures,bias,bias_mcse,sd,rmse,rmse_mcse,log_rmse,coverage,truth,width\ne,5,1,1,0.9128709292,")
                .endsWith(",0.75,2,3\n");
    }

    @Test
    void undefinedFiguresAreEmptyCells() {
        StudyResult result = Studies.simulate(constantTruth()
                        .replicates(1)
                        .estimator("zero", (problem, context) -> Estimate.of(0))
                        .estimator("never", (problem, context) -> Estimate.of(Double.NaN)))
                .run();
        assertThat(result.toCsv().lines().skip(1)).containsExactly("zero,1,0,-2,,,2,,,,2,", "never,1,1,,,,,,,,,");
        assertThat(result.ranking()).containsExactly(new Rank("zero", 1, Double.NaN, 1, 1));
    }

    @Test
    void theRankingsErrorAllowsForScenariosThatShareSamples() {
        // Four scenarios with the same errors hold no more evidence than one. For independent normal errors, the log of
        // a ratio of RMSEs over m replicates has the standard error 1/√m.
        int replicates = 400;
        double[] relativeErrors = new double[20];
        for (int seed = 0; seed < relativeErrors.length; seed++) {
            StudyBuilder study = constantTruth()
                    .setting("copy", 1, 2, 3, 4)
                    .replicates(replicates)
                    .seed(seed);
            for (int sd : new int[] {3, 1}) {
                study.estimatorFor(
                        "sd" + sd,
                        scenario -> (problem, context) ->
                                Estimate.of(2 + sd * context.derive(sd).random().nextGaussian()));
            }
            List<Rank> ranks = Studies.simulate(study).run().ranking();
            assertThat(ranks.get(0)).isEqualTo(new Rank("sd1", 1, 0, 4, 4));
            assertThat(ranks.get(1).relativeRmse()).isCloseTo(3, withinPercentage(20));
            relativeErrors[seed] = ranks.get(1).mcse() / ranks.get(1).relativeRmse();
        }
        assertThat(Stats.mean(relativeErrors)).isCloseTo(1 / Math.sqrt(replicates), withinPercentage(12));
    }

    @Test
    void aLearnerCanDependOnTheScenario() {
        Dataset zeros = Dataset.of(new double[2][1], new double[2]);
        StudyResult result = Studies.simulate(Study.builder()
                        .setting("guess", 1, 3)
                        .generator(random -> DataGenerator.Draw.withTestSample(zeros, zeros))
                        .modelFor(scenario -> (sample, context) -> x -> scenario.value("guess"))
                        .estimator("zero", (problem, context) -> Estimate.of(0))
                        .replicates(1))
                .run();
        // The true error of a constant guess is its square.
        assertThat(result.summaries()).extracting(Summary::bias).containsExactly(-1.0, -9.0);
    }

    @Test
    void namesCannotBecomeFormulas() {
        String csv = Studies.simulate(constantTruth()
                        .setting("s", "=1+1")
                        .replicates(1)
                        .estimatorFor("@sum", scenario -> (problem, context) -> Estimate.of(1)))
                .run()
                .toCsv();
        assertThat(csv).contains("\n'=1+1,'@sum,1,0,-1,");
    }
}
