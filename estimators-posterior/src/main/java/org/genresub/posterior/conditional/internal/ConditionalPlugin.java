package org.genresub.posterior.conditional.internal;

import org.genresub.core.Integrator;
import org.genresub.core.KernelEstimator;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.posterior.conditional.ConditionalEstimator;
import org.genresub.posterior.conditional.GaussianProcessLaw;
import org.genresub.posterior.conditional.MimicKernels;

/** Registers the conditional estimator, its kernels and its law. */
public final class ConditionalPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<Double> reach = Parameter.number(
                        "reach", "how far draws may pass a column's range; 0 keeps them in it")
                .atLeast(0)
                .atMost(1)
                .withDefault(MimicKernels.DEFAULT_REACH);
        register(Kind.KERNEL, "mimic", "Draws that resemble new rows in distance, correlations, skew and ties")
                .parameters(reach)
                .factory(args -> MimicKernels.of(args.get(reach)));
        register(
                        Kind.LAW,
                        "gp",
                        "A Gaussian process averaged over its settings, with its leave-one-out errors as noise")
                .onlyFor(Task.REGRESSION)
                .factory(args -> GaussianProcessLaw.of());
        Parameter<KernelEstimator> kernel = Parameter.part("kernel", "how x is moved", Kind.KERNEL, "mimic");
        Parameter<PredictiveLaw> law = Parameter.part("law", "the law of y at the drawn x", Kind.LAW, "gp")
                .forClasses("knn");
        Parameter<Integrator> integrator = Parameter.part(
                "integrator",
                "how the loss is integrated",
                Kind.INTEGRATOR,
                "auto(points=" + ConditionalEstimator.DEFAULT_POINTS + ")");
        register(
                        Kind.ESTIMATOR,
                        "conditional",
                        "Moves x and redraws y where x lands; has a 90 % interval and never refits")
                .parameters(kernel, law, integrator)
                .factory(args -> ConditionalEstimator.of(args.get(kernel), args.get(law), args.get(integrator)));
    }
}
