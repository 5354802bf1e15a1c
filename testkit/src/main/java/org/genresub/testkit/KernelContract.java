package org.genresub.testkit;

import java.util.Map;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Predictor;

/** The promises of a {@link KernelEstimator}. */
final class KernelContract implements Contract<KernelEstimator> {
    @Override
    public Fitted fit(KernelEstimator part, Dataset sample, Predictor model, Context context) {
        return draws(part.fit(sample, context), sample)::observe;
    }

    @Override
    public void addChecks(Map<String, Consumer<KernelEstimator>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        checks.put("leaves its inputs untouched", part -> draws(part, sample).leaveUniformsUntouched());
        checks.put("is finite across the cube", part -> draws(part, sample).stayFiniteAcrossTheCube());
        checks.put(
                "leaves text features alone",
                part -> samples.withText()
                        .forEach(text ->
                                Expect.unlessRefused(() -> draws(part, text)).ifPresent(Draws::leaveIndicatorsAlone)));
        checks.put("is Gaussian if it says so", part -> gaussian(part.fit(sample, Samples.context()), sample));
    }

    static void gaussian(Kernels kernels, Dataset sample) {
        if (kernels.isGaussian()) {
            Expect.that(kernels.matrices().isPresent(), "isGaussian() is true, but matrices() is empty.");
            draws(kernels, sample).areGaussian(kernels.matrices().orElseThrow());
        }
    }

    private static Draws draws(KernelEstimator part, Dataset sample) {
        return draws(part.fit(sample, Samples.context()), sample);
    }

    private static Draws draws(Kernels kernels, Dataset sample) {
        Draws draws = new Draws(kernels, kernels.cubeDimension(), sample, false);
        kernels.matrices().ifPresent(draws::fit);
        return draws;
    }
}
