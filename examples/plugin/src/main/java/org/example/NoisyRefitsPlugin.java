package org.example;

import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.support.LeastSquares;

/**
 * Antithetic cross-validation (Liu, Panigrahi and Soloff, 2024). It estimates the squared error for new targets at the
 * sample's own x, where the noise is normal with one variance. At new x the error is usually higher.
 */
public final class NoisyRefitsPlugin extends Plugin {
    @Override
    protected void define() {
        var refits = Parameter.integer("refits", "how many copies are fitted")
                .atLeast(2)
                .withDefault(10);
        var alpha = Parameter.number("alpha", "the added variance, as a share of the noise's")
                .atLeast(1e-6)
                .withDefault(0.1);
        var sigma = Parameter.number("sigma", "the noise's standard deviation")
                .above(0)
                .orAuto();
        var degree = Parameter.integer("degree", "of the polynomial whose residuals give sigma=auto")
                .atLeast(0)
                .withDefault(1);
        register(
                        Kind.ESTIMATOR,
                        "antithetic-cv",
                        "Refits to noisy targets, for the squared error at the sample's own x")
                .parameters(refits, alpha, sigma, degree)
                .onlyFor(Task.REGRESSION)
                .factory(args -> new NoisyRefits(args.get(refits), args.get(alpha), args.get(sigma), args.get(degree)));
    }

    private record NoisyRefits(int count, double alpha, Optional<Double> sigma, int degree) implements ErrorEstimator {
        @Override
        public boolean refits() {
            return true;
        }

        @Override
        public Estimate estimate(Problem problem, Context context) {
            Learner learner = problem.learner()
                    .orElseThrow(() ->
                            new BadInputException("antithetic-cv refits the model. Give one that can be refitted."));
            if (!problem.loss().isQuadratic()) {
                throw new BadInputException("antithetic-cv holds only for the squared loss. Use that, or cv.");
            }
            Dataset sample = problem.sample();
            int n = sample.rows();
            double sd = sigma.orElseGet(() -> residualSd(sample));
            double[][] noise = noise(n, sd, context.derive("noise").random());
            double root = Math.sqrt(alpha);
            double[] errors = new double[count];
            context.forEach(count, k -> {
                double[] targets = new double[n];
                Arrays.setAll(targets, i -> sample.y(i) + root * noise[i][k]);
                // The refits share their randomness, or the noise would not cancel between them.
                double[] fitted = learner.fit(sample.withTargets(targets), context.derive("model"))
                        .predictAll(sample.xRows(0, n), sample.dimension());
                for (int i = 0; i < n; i++) {
                    // This target is independent of the one that was fitted. What its added noise costs is taken off.
                    double added = noise[i][k] / root;
                    errors[k] += problem.loss().of(sample.y(i) - added, fitted[i])
                            - problem.loss().of(added, 0);
                }
            });
            return Estimate.of(Arrays.stream(errors).sum() / count / n).withDetail("sigma", sd);
        }

        /** For each row, normal numbers that sum to 0 over the refits, each with the standard deviation sd. */
        private double[][] noise(int rows, double sd, RandomStream random) {
            double[][] noise = new double[rows][count];
            for (double[] row : noise) {
                Arrays.setAll(row, k -> random.nextGaussian());
                double mean = Arrays.stream(row).sum() / count;
                Arrays.setAll(row, k -> sd * Math.sqrt(count / (count - 1.0)) * (row[k] - mean));
            }
            return noise;
        }

        /** Its square is unbiased if the polynomial can follow the true mean, and too high otherwise. */
        private double residualSd(Dataset sample) {
            LeastSquares fit = LeastSquares.polynomial(sample, degree);
            if (fit.rank() >= sample.rows()) {
                throw new BadInputException(
                        "There are too few rows to estimate the noise. Give antithetic-cv(sigma=…), or a lower degree.");
            }
            return Math.sqrt(fit.residualSquares() / (sample.rows() - fit.rank()));
        }
    }
}
