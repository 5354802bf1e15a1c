package org.example;

import java.nio.file.Path;
import java.util.List;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Scorer;
import org.genresub.bolstering.Bolstering;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrators;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RowLoss;
import org.genresub.core.SmoothingMeasure;
import org.genresub.data.Table;
import org.genresub.data.TableReader;
import org.genresub.kernels.KernelEstimators;
import org.genresub.kernels.KernelOptions;
import org.genresub.posterior.PredictiveLaws;
import org.genresub.posterior.Prior;
import org.genresub.predictors.Learners;
import org.genresub.resampling.Resampling;

/** The examples of the README and of docs/java.md. Run it from the project's root. */
public final class Quickstart {
    private Quickstart() {}

    public static void main(String[] args) {
        anyLambdaIsAModel();
        Dataset trees = TableReader.create().read(Path.of("examples/data/trees.csv"), "Volume");
        fromArrays();
        scoring(trees);
        wholeRows(trees);
        vectorTarget();
        typedParts(trees);
        composed(trees);
    }

    private static void anyLambdaIsAModel() {
        Dataset trees = TableReader.create().read(Path.of("examples/data/trees.csv"), "Volume");
        Predictor cone = x -> 0.00211 * x[0] * x[0] * x[1]; // any model that was fitted to these rows
        System.out.println(Assessor.of(trees).withModel("cone", cone).run());
    }

    private static void fromArrays() {
        Dataset sample = Dataset.builder()
                .feature("dose", 1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6)
                .textFeature("site", List.of("a", "a", "a", "a", "a", "a", "b", "b", "b", "b", "b", "b"))
                .target("yield", 2.1, 4.4, 5.2, 8.3, 9.1, 12.6, 4.9, 5.5, 9.2, 10.1, 13.4, 14.2)
                .build();
        Assessment result = Assessor.of(sample)
                .withModel("polynomial(degree=1)")
                .withModel("knn(k=3)")
                .withMetric("mae")
                .run();
        System.out.println("best " + result.ranking().get(0) + " " + result.metrics());
    }

    private static void scoring(Dataset trees) {
        Scorer scorer = Assessor.of(trees).withMetric("mae").scorer();
        for (int k : new int[] {1, 3, 5}) {
            Predictor fitted = Learners.knn(k).fit(trees, Context.seeded(1));
            System.out.println("k=" + k + " scores " + scorer.score(fitted));
        }
    }

    private static void wholeRows(Dataset trees) {
        RowLoss perFoot = (rows, i) -> Math.abs(rows.target(i) - rows.prediction(i)) / rows.x(i, 1);
        Assessment perHeight = Assessor.of(trees).withLoss("per foot", perFoot).run();
        System.out.println("per foot " + perHeight.value());
    }

    private static void vectorTarget() {
        Table table =
                TableReader.create().withTargets(List.of("Height", "Volume")).read(Path.of("examples/data/trees.csv"));
        Predictor both = Predictor.joint(List.of(x -> 62 + 1.05 * x[0], x -> -36.9 + 5.07 * x[0]));
        Assessment joint = Assessor.of(Dataset.joint(table.datasets()))
                .withModel("two lines", both)
                .withLoss("mahalanobis")
                .withEstimator("bolstered(space=xy)")
                .run();
        System.out.println("joint " + joint.value());
    }

    private static void typedParts(Dataset trees) {
        Context context = Context.seeded(1).withThreads(2).withSharedWork();
        Problem problem = Problem.fit(trees, Learners.polynomial(2), Losses.squared(), context);

        ErrorEstimator bolstered = GeneralizedResubstitution.of(Bolstering.inXY(KernelEstimators.mpe()));
        System.out.println("bolstered " + bolstered.estimate(problem, context));
        System.out.println("cv " + Resampling.crossValidation(10, 1).estimate(problem, context));
    }

    private static void composed(Dataset trees) {
        SmoothingMeasure measure = SmoothingMeasure.conditional(
                KernelEstimators.moments(
                        KernelOptions.defaults().withCovarianceShape().withUniformBall()),
                PredictiveLaws.bayesPolynomial(Prior.JEFFREYS, 2));
        ErrorEstimator mine = GeneralizedResubstitution.of(measure, Integrators.sobol(4096));

        Context context = Context.seeded(1);
        Estimate estimate = mine.estimate(Problem.fit(trees, Learners.knn(3), Losses.absolute(), context), context);
        System.out.println("mine " + estimate + ", integrated to within " + estimate.integrationError());
    }
}
