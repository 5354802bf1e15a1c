package org.genresub.testkit.internal.contract;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator;
import org.genresub.core.DataGenerator.Draw;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** The promises of a {@link DataGenerator}, which makes its own samples. */
final class GeneratorContract implements Contract<DataGenerator> {
    @Override
    public Fitted fit(DataGenerator part, Dataset unused, Predictor unusedModel, Context context) {
        return replicate -> {
            Draw draw = part.draw(context.derive(replicate).random());
            Dataset sample = draw.sample();
            double[] error = {draw.truth().error(PlainModel.of(sample), PlainModel.loss(sample))};
            Expect.finite(error, "The true error");
            return Doubles.concat(sample.xRows(0, sample.rows()), sample.targets(), error);
        };
    }

    @Override
    public void addChecks(Map<String, Consumer<DataGenerator>> checks, Samples samples) {
        checks.put("draws another sample from another stream", part -> {
            Fitted draws = fit(part, samples.ordinary(), PlainModel.of(samples.ordinary()), Samples.context());
            Expect.that(
                    !Arrays.equals(draws.observe(0), draws.observe(1)),
                    "Two streams gave the same sample. Draw it from the stream.");
        });
        checks.put("has a truth that follows the loss", part -> {
            Draw draw = part.draw(RandomStream.seeded(1));
            Expect.unlessRefused(() -> draw.truth().error(PlainModel.of(draw.sample()), (target, prediction) -> 3))
                    .ifPresent(error -> Expect.close(error, 3, 1e-9, "A loss that is always 3 has another true error"));
        });
    }

    @Override
    public boolean takesSamples() {
        return false;
    }
}
