package org.genresub.testkit.internal.contract;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.testkit.internal.contract.Contract.Fitted;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.Laws;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;
import org.genresub.testkit.internal.probe.Variants;

/** The promises of a {@link PredictiveLaw}. */
final class LawContract implements Contract<PredictiveLaw> {
    @Override
    public Fitted fit(PredictiveLaw part, Dataset sample, Predictor model, Context context) {
        FittedLaw predictive = part.fit(sample, model, context);
        return row -> Laws.observe(predictive.at(Samples.near(sample, row, RandomStream.seeded(row))), sample);
    }

    @Override
    public void addChecks(Map<String, Consumer<PredictiveLaw>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        Function<PredictiveLaw, FittedLaw> fit = part -> part.fit(sample, PlainModel.of(sample), Samples.context());
        checks.put("leaves its inputs untouched", part -> Laws.leaveInputsUntouched(fit.apply(part), sample));
        checks.put("handles gaps if it says so", part -> {
            if (part.handles(Trait.GAPS)) {
                Dataset holed = Variants.withGaps(sample);
                FittedLaw law = part.fit(holed, PlainModel.ofAllTargets(holed), Samples.context());
                IntStream.range(0, holed.rows()).forEach(row -> Laws.observe(law.at(holed.x(row)), holed));
            }
        });
        checks.put("answers a batch as it does single points", part -> {
            FittedLaw law = fit.apply(part);
            Distribution[] batch = LawCalls.at(law, sample.xRows(0, sample.rows()), sample.dimension());
            for (int row = 0; row < batch.length; row++) {
                double[] single = Laws.observe(law.at(sample.x(row)), sample);
                double[] together = Laws.observe(batch[row], sample);
                Expect.that(
                        single.length == together.length, "atAll and at give laws with different optional methods.");
                for (int k = 0; k < single.length; k++) {
                    Expect.close(together[k], single[k], 1e-6 * (1 + Math.abs(single[k])), "atAll differs from at");
                }
            }
        });
        checks.put(BareParts.PROMISE, part -> BareParts.check(part, samples.telling()));
        checks.put("has quantiles that rise with u", part -> Laws.increase(fit.apply(part), sample));
        checks.put(
                "has the moments or probabilities that it declares",
                part -> Laws.declareTruly(fit.apply(part), sample));
    }
}
