package org.genresub.posterior.internal;

import java.util.Optional;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.KernelEstimator;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.posterior.Posterior;
import org.genresub.posterior.PredictiveLaws;
import org.genresub.posterior.Prior;

/** Registers the predictive laws and the posterior estimators. */
public final class PosteriorPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<Optional<Integer>> degree = Parameter.integer(
                        "degree", "the total degree; auto is the model's if that is a polynomial, else 1")
                .atLeast(0)
                .atMost(30)
                .orAuto();
        Parameter<Prior> prior = Parameter.choice("prior", "weak is the paper's, and works with few rows", Prior.class)
                .withDefault(Prior.JEFFREYS);
        register(Kind.LAW, "bayes-polynomial", "Bayesian polynomial regression")
                .parameters(degree, prior)
                .onlyFor(Task.REGRESSION)
                .factory(args -> args.get(degree)
                        .map(p -> PredictiveLaws.bayesPolynomial(args.get(prior), p))
                        .orElseGet(() -> PredictiveLaws.bayesPolynomial(args.get(prior))));
        Parameter<Integer> k = Parameter.integer("k", "the number of neighbours, the point itself included")
                .atLeast(1)
                .withDefault(3);
        register(Kind.LAW, "knn", "Class frequencies among the nearest neighbours")
                .parameters(k)
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> PredictiveLaws.knn(args.get(k)));
        register(Kind.LAW, "model", "The model's own class probabilities")
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> PredictiveLaws.ofModel());

        Parameter<PredictiveLaw> law = Parameter.part("law", "the law of y given x", Kind.LAW, "bayes-polynomial")
                .forClasses("knn");
        Parameter<KernelEstimator> kernel = Parameter.part("kernel", "how the kernels are chosen", Kind.KERNEL, "mpe")
                .forClasses("chi");
        Parameter<Integrator> integrator = Parameter.integrator();
        register(Kind.ESTIMATOR, "posterior", "Keeps each x and draws its y from a predictive law")
                .parameters(law, integrator)
                .factory(args -> GeneralizedResubstitution.of(Posterior.of(args.get(law)), args.get(integrator)));
        register(
                        Kind.ESTIMATOR,
                        "bolstered-posterior",
                        "Spreads x over a kernel and draws y from the law at the sample point")
                .parameters(kernel, law, integrator)
                .factory(args -> GeneralizedResubstitution.of(
                        Posterior.bolstered(args.get(kernel), args.get(law)), args.get(integrator)));
    }
}
