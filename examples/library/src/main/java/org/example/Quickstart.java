package org.example;

import java.nio.file.Path;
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
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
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
        typedParts(trees);
        composed(trees);
    }

    private static void anyLambdaIsAModel() {
        Dataset trees = TableReader.create().read(Path.of("examples/data/trees.csv"), "Volume");
        Predictor cone = x -> 0.00211 * x[0] * x[0] * x[1]; // any model that was fitted to these rows
        ErrorEstimator estimator = Registry.load().create(Kind.ESTIMATOR, "conditional", trees.task());
        Estimate estimate = estimator.estimate(Problem.of(trees, cone, Losses.squared()), Context.seeded(1));
        System.out.println(estimate.value() + " " + estimate.interval().orElseThrow());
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
