package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.genresub.bolstering.Bolstering;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.data.TableReader;
import org.genresub.kernels.KernelEstimators;
import org.genresub.kernels.KernelOptions;
import org.genresub.posterior.Posterior;
import org.genresub.posterior.PredictiveLaws;
import org.genresub.posterior.Prior;
import org.genresub.predictors.Learners;
import org.genresub.resampling.Resampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ExpectedValuesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "expected.csv")
    void matchTheIndependentReference(String data, String model, String estimator, double expected, double tolerance)
            throws IOException {
        boolean trees = data.equals("trees");
        String table = Files.readString(Path.of(trees ? Run.TREES : Run.IRIS)).replaceAll("(?m)^.*setosa\n", "");
        Run run = Run.withInput(
                table.getBytes(StandardCharsets.UTF_8),
                "estimate",
                "-",
                "--target",
                trees ? "Volume" : "Species",
                "--model",
                model,
                "--estimator",
                estimator,
                "--format",
                "json");
        assertThat(Tables.values(run)).containsExactly(new double[] {expected}, within(tolerance * expected));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void typedObjectsAndSpecsGiveTheSameBits() {
        Dataset trees = TableReader.create().read(Path.of(Run.TREES), "Volume");
        Context context = Context.seeded(7);
        Problem problem = Problem.fit(trees, Learners.forest(20, 1), Losses.huber(2), context);
        Map<String, ErrorEstimator> typed = Map.of(
                "bolstered(kernel=moments(family=uniform-ball), space=xy)",
                GeneralizedResubstitution.of(Bolstering.inXY(
                        KernelEstimators.moments(KernelOptions.defaults().withUniformBall()))),
                "bolstered-posterior(law=bayes-polynomial(prior=weak), integrator=monte-carlo(points=999))",
                GeneralizedResubstitution.of(
                        Posterior.bolstered(KernelEstimators.mpe(), PredictiveLaws.bayesPolynomial(Prior.WEAK)),
                        Integrators.monteCarlo(999)),
                "cv(folds=5)",
                Resampling.crossValidation(5, 1));
        typed.forEach((spec, estimator) -> {
            Run run = Run.of(
                    "estimate",
                    Run.TREES,
                    "--target",
                    "Volume",
                    "--model",
                    "forest(trees=20)",
                    "--loss",
                    "huber(delta=2)",
                    "--estimator",
                    "loo",
                    "--estimator",
                    spec,
                    "--seed",
                    "7",
                    "--format",
                    "json");
            assertThat(Tables.values(run)[1])
                    .isEqualTo(estimator.estimate(problem, context).value());
        });
    }
}
