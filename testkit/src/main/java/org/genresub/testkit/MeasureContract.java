package org.genresub.testkit;

import java.util.Map;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Predictor;
import org.genresub.core.SmoothingMeasure;

/** The promises of a {@link SmoothingMeasure}. */
final class MeasureContract implements Contract<SmoothingMeasure> {
    @Override
    public Fitted fit(SmoothingMeasure part, Dataset sample, Predictor model, Context context) {
        return draws(part.fit(sample, model, context), sample)::observe;
    }

    @Override
    public void addChecks(Map<String, Consumer<SmoothingMeasure>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        checks.put(
                "leaves its inputs untouched",
                part -> draws(fitted(part, sample), sample).leaveUniformsUntouched());
        checks.put(
                "is finite across the cube",
                part -> draws(fitted(part, sample), sample).stayFiniteAcrossTheCube());
        checks.put(
                "leaves text features alone",
                part -> samples.withText()
                        .forEach(text -> Expect.unlessRefused(() -> draws(fitted(part, text), text))
                                .ifPresent(Draws::leaveIndicatorsAlone)));
        checks.put("is Gaussian if it says so", part -> {
            EmpiricalMeasure measure = fitted(part, sample);
            measure.jointGaussian().ifPresent(draws(measure, sample)::areGaussian);
            measure.factors().ifPresent(factors -> KernelContract.gaussian(factors.kernels(), sample));
        });
        checks.put("draws as its factors say", part -> {
            EmpiricalMeasure measure = fitted(part, sample);
            measure.factors().ifPresent(factors -> {
                draws(measure, sample)
                        .haveTheLawOf(
                                draws(EmpiricalMeasure.of(factors), sample),
                                "move and factors() describe different laws, and integrators may use either.");
                factors.law().ifPresent(law -> Laws.declareTruly(law, sample));
            });
        });
    }

    private static EmpiricalMeasure fitted(SmoothingMeasure part, Dataset sample) {
        return part.fit(sample, PlainModel.of(sample), Samples.context());
    }

    private static Draws draws(EmpiricalMeasure measure, Dataset sample) {
        return new Draws(measure, measure.cubeDimension(), sample, true);
    }
}
