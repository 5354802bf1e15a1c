package org.genresub.bolstering.internal;

import org.genresub.bolstering.Bolstering;
import org.genresub.core.BadInputException;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.KernelEstimator;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Registers the bolstered estimator. */
public final class BolsteringPlugin extends Plugin {
    private enum Space {
        X,
        XY
    }

    @Override
    protected void define() {
        Parameter<KernelEstimator> kernel = Parameter.part("kernel", "how the kernels are chosen", Kind.KERNEL, "mpe")
                .forClasses("chi");
        Parameter<Space> space = Parameter.choice(
                        "space", "whether x alone is smoothed, or x and a numeric y", Space.class)
                .withDefault(Space.X);
        Parameter<Boolean> semi = Parameter.flag("semi", "whether misclassified points are left unsmoothed")
                .withDefault(false);
        Parameter<Integrator> integrator = Parameter.integrator();
        register(Kind.ESTIMATOR, "bolstered", "Spreads each point over a kernel")
                .parameters(kernel, space, semi, integrator)
                .factory(args -> GeneralizedResubstitution.of(
                        measure(args.get(kernel), args.get(space), args.get(semi)), args.get(integrator)));
    }

    private static SmoothingMeasure measure(KernelEstimator kernel, Space space, boolean semi) {
        if (semi && space == Space.XY) {
            throw new BadInputException("semi=true is for classes and space=xy is for numeric targets. Leave one out.");
        }
        return semi ? Bolstering.semi(kernel) : space == Space.X ? Bolstering.inX(kernel) : Bolstering.inXY(kernel);
    }
}
