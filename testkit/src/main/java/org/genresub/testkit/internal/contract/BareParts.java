package org.genresub.testkit.internal.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** Checks that a part's optional methods change the speed of {@code conditional}, and not its figure. */
final class BareParts {
    static final String PROMISE = "needs no optional method for its figure";

    private BareParts() {}

    @SuppressWarnings("UnnecessaryMethodReference") // The reference hides the optional methods.
    static void check(PredictiveLaw law, Dataset sample) {
        compare(
                Kind.LAW,
                law,
                (rows, model, context) -> {
                    FittedLaw fitted = law.fit(rows, model, context);
                    return x -> fitted.at(x)::quantile;
                },
                sample,
                "atAll, heldOut, moments or classProbabilities");
    }

    /** Kernels that see the model cannot be made by the required method. */
    static void check(KernelEstimator kernel, Dataset sample) {
        if (!kernel.usesProblem()) {
            compare(
                    Kind.KERNEL,
                    kernel,
                    (rows, context) -> {
                        Kernels fitted = kernel.fit(rows, context);
                        return Kernels.of(fitted.cubeDimension(), fitted);
                    },
                    sample,
                    "matrices or isGaussian");
        }
    }

    /** Held-out answers from folds differ from a law's own by chance, so an error rate may be off by its standard error. */
    private static <T> void compare(Kind<T> kind, T part, T bare, Dataset sample, String suspects) {
        Registry registry = Registry.load(new Plugin() {
            @Override
            protected void define() {
                register(kind, "checked-part", "The part as it is").factory(args -> part);
                register(kind, "checked-bare", "Its required method").factory(args -> bare);
            }
        });
        Problem problem = Problem.of(sample, PlainModel.of(sample), PlainModel.loss(sample));
        List<Warning> warnings = new ArrayList<>();
        Context context = Samples.context().withSharedWork().withWarningHandler(warnings::add);
        Function<String, Estimate> estimate =
                name -> registry.create(Kind.ESTIMATOR, "conditional(" + kind.name() + "=" + name + ")", sample.task())
                        .estimate(problem, context);
        Expect.unlessRefused(() -> estimate.apply("checked-part")).ifPresent(whole -> {
            Estimate plain = estimate.apply("checked-bare");
            double chance = sample.task() == Task.CLASSIFICATION
                    ? Math.sqrt(whole.value() * Math.max(0, 1 - whole.value()) / sample.rows())
                    : 0.02 * whole.value();
            if (!WarningCode.PART_LACKS.isIn(warnings)) {
                Expect.close(
                        plain.value(),
                        whole.value(),
                        chance + 4 * whole.integrationError(),
                        "Check " + suspects + ". Behind a wrapper that hides them, conditional gives another figure");
            }
        });
    }
}
