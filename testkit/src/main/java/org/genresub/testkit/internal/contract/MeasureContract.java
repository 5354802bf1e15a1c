package org.genresub.testkit.internal.contract;

import java.util.Map;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.testkit.internal.probe.Laws;
import org.genresub.testkit.internal.probe.MoveChecks;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;
import org.genresub.testkit.internal.probe.Variants;

/** The promises of a {@link SmoothingMeasure}. */
final class MeasureContract implements Contract<SmoothingMeasure> {
    @Override
    public Fitted fit(SmoothingMeasure part, Dataset sample, Predictor model, Context context) {
        return draws(part.fit(Problem.of(sample, model, PlainModel.loss(sample)), context), sample)::observe;
    }

    @Override
    public void addChecks(Map<String, Consumer<SmoothingMeasure>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        MoveChecks.addChecks(
                checks,
                samples,
                (part, rows) -> draws(fitted(part, rows), rows),
                SmoothingMeasure::movesLabels,
                part -> part.handles(Trait.GAPS));
        checks.put("is Gaussian if it says so", part -> {
            EmpiricalMeasure measure = fitted(part, sample);
            measure.jointGaussian().ifPresent(draws(measure, sample)::areGaussian);
            measure.factors().ifPresent(factors -> KernelContract.gaussian(factors.kernels(), sample));
        });

        if (sample.task() == Task.REGRESSION) {
            checks.put("handles a vector if it says so", part -> {
                if (part.handles(Trait.VECTOR_TARGET)) {
                    Dataset vector = Variants.withVector(sample);
                    draws(fitted(part, vector), vector).stayFiniteAcrossTheCube();
                }
            });
        }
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
        return part.fit(
                Problem.of(sample, PlainModel.ofAllTargets(sample), PlainModel.loss(sample)), Samples.context());
    }

    private static MoveChecks draws(EmpiricalMeasure measure, Dataset sample) {
        return new MoveChecks(measure, measure.cubeDimension(), sample, true);
    }
}
