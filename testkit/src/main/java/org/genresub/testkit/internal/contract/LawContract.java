package org.genresub.testkit.internal.contract;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;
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
        checks.put("has quantiles that rise with u", part -> Laws.increase(fit.apply(part), sample));
        checks.put(
                "has the moments or probabilities that it declares",
                part -> Laws.declareTruly(fit.apply(part), sample));
    }
}
