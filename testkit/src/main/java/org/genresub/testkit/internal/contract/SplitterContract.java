package org.genresub.testkit.internal.contract;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Predictor;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Trait;
import org.genresub.core.internal.check.SplitChecks;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** The promises of a {@link Splitter}. */
final class SplitterContract implements Contract<Splitter> {
    private static final int ROWS = 24;

    @Override
    public Fitted fit(Splitter part, Dataset sample, Predictor unusedModel, Context context) {
        List<Split> splits = part.splits(sample, context);
        Expect.that(!splits.isEmpty(), "There is no split. Give one, or refuse the sample with a BadInputException.");
        return row -> splits.stream()
                .flatMapToInt(split -> {
                    try {
                        SplitChecks.require(split, sample);
                    } catch (BadInputException leak) {
                        throw new AssertionError(leak.getMessage(), leak);
                    }
                    return Arrays.stream(Ints.concat(split.train(), new int[] {-1}, split.test(), new int[] {-1}));
                })
                .asDoubleStream()
                .toArray();
    }

    @Override
    public void addChecks(Map<String, Consumer<Splitter>> checks, Samples samples) {
        checks.put(
                "tests some row",
                part -> Expect.that(
                        part.splits(samples.ordinary(), Samples.context()).stream()
                                .anyMatch(split -> split.test().length > 0),
                        "No split tests a row."));
        checks.put(
                "keeps groups together, or refuses them",
                part -> check(
                        part,
                        rows().groups(IntStream.range(0, ROWS)
                                .mapToObj(i -> "g" + i % 11)
                                .toList())));
        checks.put("fits on the past if it says that it handles times", part -> {
            if (part.handles(Trait.TIMES)) {
                check(
                        part,
                        rows().times(IntStream.range(0, ROWS)
                                .mapToDouble(i -> 7 * i % ROWS)
                                .toArray()));
            }
        });
    }

    private void check(Splitter part, DatasetBuilder rows) {
        Dataset sample = rows.build();
        Expect.unlessRefused(() ->
                fit(part, sample, PlainModel.of(sample), Samples.context()).observe(0));
    }

    private static DatasetBuilder rows() {
        double[] values = IntStream.range(0, ROWS).asDoubleStream().toArray();
        return Dataset.builder().feature("a", values).target("y", values);
    }
}
