package org.genresub.testkit.internal.contract;

import java.util.Map;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Trait;
import org.genresub.testkit.internal.contract.Contract.Fitted;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.MoveChecks;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** The promises of a {@link KernelEstimator}. */
final class KernelContract implements Contract<KernelEstimator> {
    @Override
    public Fitted fit(KernelEstimator part, Dataset sample, Predictor model, Context context) {
        return draws(kernels(part, sample, model, context), sample)::observe;
    }

    @Override
    public void addChecks(Map<String, Consumer<KernelEstimator>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        MoveChecks.addChecks(
                checks, samples, KernelContract::draws, KernelEstimator::movesLabels, part -> part.handles(Trait.GAPS));
        checks.put(
                "is Gaussian if it says so",
                part -> gaussian(kernels(part, sample, PlainModel.of(sample), Samples.context()), sample));

        checks.put(BareParts.PROMISE, part -> BareParts.check(part, samples.telling()));
        checks.put("sees the model and the loss only if it says so", part -> {
            if (part.usesProblem()) {
                smoothsTargetsOrRefuses(part, sample);
            } else {
                Problem problem = Problem.of(sample, PlainModel.of(sample), PlainModel.loss(sample));
                Expect.sameBits(
                        draws(part.fit(sample, problem, Samples.context()), sample)
                                .observe(0),
                        draws(part, sample).observe(0),
                        "usesProblem() is false, so the fit that takes a problem is never called. It gives other kernels");
            }
        });
    }

    /** With y as a further column, the sample is wider than the points that the model takes. */
    private static void smoothsTargetsOrRefuses(KernelEstimator part, Dataset sample) {
        PlainModel model = PlainModel.of(sample);
        Predictor strict = x -> {
            Expect.that(
                    x.length == sample.dimension(),
                    "With space=xy the sample has y as its last column, which the model must not be given. Take x from problem.sample().");
            return model.predict(x);
        };
        Expect.unlessRefused(() -> SmoothingMeasure.joint(part)
                        .fit(Problem.of(sample, strict, PlainModel.loss(sample)), Samples.context()))
                .ifPresent(measure ->
                        new MoveChecks(measure, measure.cubeDimension(), sample, true).stayFiniteAcrossTheCube());
    }

    static void gaussian(Kernels kernels, Dataset sample) {
        if (kernels.isGaussian()) {
            Expect.that(kernels.matrices().isPresent(), "isGaussian() is true, but matrices() is empty.");
            draws(kernels, sample).areGaussian(kernels.matrices().orElseThrow());
        }
    }

    private static Kernels kernels(KernelEstimator part, Dataset sample, Predictor model, Context context) {
        return part.usesProblem()
                ? part.fit(sample, Problem.of(sample, model, PlainModel.loss(sample)), context)
                : part.fit(sample, context);
    }

    private static MoveChecks draws(KernelEstimator part, Dataset sample) {
        return draws(kernels(part, sample, PlainModel.ofAllTargets(sample), Samples.context()), sample);
    }

    private static MoveChecks draws(Kernels kernels, Dataset sample) {
        MoveChecks draws = new MoveChecks(kernels, kernels.cubeDimension(), sample, false);
        kernels.matrices().ifPresent(draws::fit);
        return draws;
    }
}
