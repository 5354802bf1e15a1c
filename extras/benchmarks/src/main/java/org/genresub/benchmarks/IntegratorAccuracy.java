package org.genresub.benchmarks;

import java.util.List;
import java.util.Locale;
import org.genresub.bolstering.Bolstering;
import org.genresub.core.Context;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.Integrators;
import org.genresub.core.Learner;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.kernels.KernelEstimators;
import org.genresub.predictors.Learners;

/** The true error of Sobol and Monte Carlo points at equal numbers of predictions, over many seeds. */
public final class IntegratorAccuracy {
    private static final int SEEDS = 100;

    private IntegratorAccuracy() {}

    public static void main(String[] args) {
        Context context = Context.seeded(1).withWarningHandler(warning -> {}).withSharedWork();
        System.out.println("model      n    d  points  sobol    monte-carlo  ratio");
        for (String name : List.of("quadratic", "network")) {
            for (int n : new int[] {30, 100}) {
                for (int d = 1; d <= 3; d++) {
                    Learner learner = name.equals("quadratic") ? Learners.polynomial(2) : Learners.mlp(10, 0.1, 100);
                    Problem problem = Problem.fit(Cloud.GAUSSIAN.sample(n, d), learner, Losses.squared(), context);
                    Integrand integrand = Integrand.of(
                            problem,
                            Bolstering.inX(KernelEstimators.chi()).fit(problem.sample(), problem.model(), context));
                    double truth = Integrators.gaussHermite(32)
                            .integrate(integrand, context)
                            .value();
                    double sobol = relativeError(Integrators.sobol(), integrand, truth);
                    double random = relativeError(Integrators.monteCarlo(), integrand, truth);
                    System.out.printf(
                            Locale.ROOT,
                            "%-10s %-4d %d  %-6s  %.1e  %.1e      %.1f%n",
                            name,
                            n,
                            d,
                            Integrators.sobol()
                                    .integrate(integrand, context)
                                    .details()
                                    .get("points"),
                            sobol,
                            random,
                            random / sobol);
                }
            }
        }
    }

    private static double relativeError(Integrator integrator, Integrand integrand, double truth) {
        double squares = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            double error = integrator.integrate(integrand, Context.seeded(seed)).value() / truth - 1;
            squares += error * error;
        }
        return Math.sqrt(squares / SEEDS);
    }
}
