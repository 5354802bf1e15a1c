package org.genresub.posterior.conditional.internal;

import java.util.List;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Integrator;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Learner;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.posterior.conditional.ConditionalEstimator;
import org.genresub.posterior.conditional.GaussianProcessLaw;
import org.genresub.posterior.conditional.LearnedLaw;
import org.genresub.posterior.conditional.LifelikeKernels;
import org.genresub.posterior.conditional.MimicKernels;
import org.genresub.posterior.conditional.RecommendedEstimator;
import org.genresub.posterior.conditional.StackedLaw;

/** Registers the conditional and the recommended estimator, with their kernels and laws. */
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
        register(
                        Kind.KERNEL,
                        "lifelike",
                        "Draws that could be real rows: they keep codes, bounds and linear relations, and move labels")
                .factory(args -> LifelikeKernels.of());
        register(
                        Kind.LAW,
                        "stacked",
                        "Gaussian processes and random trees, mixed and calibrated on their held-out predictions")
                .factory(args -> StackedLaw.of());
        Parameter<Learner> model = Parameter.part("model", "what predicts the target", Kind.MODEL, "forest");
        register(Kind.LAW, "learned", "Any model, with its spread or its calibration taken from held-out answers")
                .parameters(model)
                .factory(args -> LearnedLaw.of(args.get(model)));

        Parameter<KernelEstimator> kernel = Parameter.part("kernel", "how x is moved", Kind.KERNEL, "lifelike");
        Parameter<PredictiveLaw> law = Parameter.part("law", "the law of y at the drawn x", Kind.LAW, "stacked");
        Parameter<Integrator> integrator = Parameter.part(
                "integrator",
                "how the loss is integrated",
                Kind.INTEGRATOR,
                "auto(points=" + ConditionalEstimator.DEFAULT_POINTS + ")");
        register(Kind.ESTIMATOR, "conditional", "Moves x and redraws y where x lands; has an interval and never refits")
                .parameters(kernel, law, integrator)
                .factory(args -> ConditionalEstimator.of(args.get(kernel), args.get(law), args.get(integrator)));

        Parameter<ErrorEstimator> conditional =
                Parameter.part("conditional", "the part that does not refit", Kind.ESTIMATOR, "conditional");
        Parameter<List<ErrorEstimator>> standIn = Parameter.parts(
                "stand-in", "the part that holds rows out with no refit; [] for none", Kind.ESTIMATOR, "stand-in");
        Parameter<List<ErrorEstimator>> cv = Parameter.parts(
                "cv",
                "the part that refits; [] for none. Of several, the first serves up to 600 rows, and each further one up to 2.5 times as many",
                Kind.ESTIMATOR,
                "cv");
        register(
                        Kind.ESTIMATOR,
                        "recommended",
                        "A mean of conditional, stand-in and, if the model can be refitted, cross-validation; has an interval")
                .parameters(conditional, cv, standIn)
                .factory(args -> RecommendedEstimator.of(args.get(conditional), args.get(standIn), args.get(cv)));
    }
}
