package org.genresub.kernels.internal;

import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.plugin.Arguments;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.kernels.KernelEstimators;
import org.genresub.kernels.KernelOptions;
import org.genresub.kernels.Scale;

/** Registers the kernel estimators. */
public final class KernelsPlugin extends Plugin {
    private enum Shape {
        IDENTITY,
        COVARIANCE
    }

    private enum FamilyName {
        GAUSSIAN,
        UNIFORM_BALL,
        STUDENT_T
    }

    private enum Centre {
        MEAN,
        MEDIAN
    }

    private enum Search {
        ROOT,
        GRID
    }

    private final Parameter<Scale> scale = Parameter.choice(
                    "scale", "whether columns are divided by their standard deviation", Scale.class)
            .withDefault(Scale.STANDARD);
    private final Parameter<Shape> shape = Parameter.choice(
                    "shape", "the matrix that the width multiplies", Shape.class)
            .withDefault(Shape.IDENTITY);
    private final Parameter<FamilyName> family =
            Parameter.choice("family", "the kernels' law", FamilyName.class).withDefault(FamilyName.GAUSSIAN);
    private final Parameter<Optional<Double>> freedom = Parameter.number(
                    "df", "degrees of freedom for student-t; auto is 10")
            .above(2)
            .atMost(1e6)
            .orAuto();
    private final Parameter<Boolean> perClass = Parameter.flag("per-class", "whether each class has its own width")
            .withDefault(false)
            .forClasses("true");

    @Override
    protected void define() {
        Parameter<Centre> centre = Parameter.choice(
                        "centre", "which radius of the kernel equals the neighbour distance", Centre.class)
                .withDefault(Centre.MEAN);
        register(Kind.KERNEL, "chi", "One width, from the mean distance between nearest neighbours")
                .parameters(scale, shape, family, freedom, perClass, centre)
                .factory(args -> args.get(centre) == Centre.MEAN
                        ? KernelEstimators.chi(options(args))
                        : KernelEstimators.chiByMedian(options(args)));
        Parameter<Search> search = Parameter.choice(
                        "search", "a root finder, or the noisy grid of the published tables", Search.class)
                .withDefault(Search.ROOT);
        register(
                        Kind.KERNEL,
                        "moments",
                        "One width, at which draws lie as far from the sample as its points from each other")
                .parameters(scale, shape, family, freedom, perClass, search)
                .factory(args -> args.get(search) == Search.ROOT
                        ? KernelEstimators.moments(options(args))
                        : KernelEstimators.momentsByGrid(options(args)));
        Parameter<Double> lambda = Parameter.number("lambda", "the constant added to each density")
                .above(0)
                .withDefault(1.0);
        Parameter<Double> tolerance = Parameter.number("tolerance", "the relative change at which to stop")
                .above(0)
                .below(1)
                .withDefault(1e-7);
        Parameter<Integer> maxSteps = Parameter.integer("max-steps", "the most steps to take")
                .atLeast(1)
                .withDefault(1000);
        register(Kind.KERNEL, "mpe", "A full matrix for each point, by maximum pseudo-likelihood")
                .parameters(scale, lambda, tolerance, maxSteps)
                .factory(args -> KernelEstimators.mpe(
                        args.get(scale), args.get(lambda), args.get(tolerance), args.get(maxSteps)));
        Parameter<Double> sigma = Parameter.number(
                        "sigma", "the kernels' standard deviation, in the units of the scale")
                .atLeast(0)
                .atMost(1e50);
        register(Kind.KERNEL, "fixed", "A given width")
                .parameters(sigma, scale)
                .factory(args -> KernelEstimators.fixed(args.get(scale), args.get(sigma)));

        Parameter<Double> bias = Parameter.number(
                        "bias", "how far the training error is too low, in the units of the loss")
                .atLeast(0);
        register(Kind.KERNEL, "curvature", "The matrices that add a given bias to each row's loss, for a smooth model")
                .parameters(bias)
                .onlyFor(Task.REGRESSION)
                .factory(args -> KernelEstimators.curvature(args.get(bias)));
    }

    private KernelOptions options(Arguments args) {
        if (args.get(freedom).isPresent() && args.get(family) != FamilyName.STUDENT_T) {
            throw new BadInputException("df applies only to family=student-t. Add that, or leave df out.");
        }
        KernelOptions options =
                KernelOptions.defaults().withScale(args.get(scale)).withPerClass(args.get(perClass));
        options = args.get(shape) == Shape.COVARIANCE ? options.withCovarianceShape() : options;
        return switch (args.get(family)) {
            case GAUSSIAN -> options;
            case UNIFORM_BALL -> options.withUniformBall();
            case STUDENT_T -> options.withStudentT(args.get(freedom).orElse(10.0));
        };
    }
}
