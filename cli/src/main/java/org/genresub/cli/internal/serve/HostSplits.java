package org.genresub.cli.internal.serve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Trait;
import org.genresub.core.internal.check.SplitChecks;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.resampling.Resampling;

/** The splits that the host has made of its table. */
record HostSplits(List<Split> given) implements Splitter {
    private static final String POOLED = "cv";
    private static final String AVERAGED = "cv, mean of the splits";

    /** The assessor with the estimators of the request's splits, if it has any. */
    static Assessor addTo(Assessor assessor, Message request, Dataset sample) {
        List<Split> splits = read(request, sample);
        return splits.isEmpty() ? assessor : new HostSplits(splits).addTo(assessor, sample.has(Trait.TIMES));
    }

    /** The message with these splits, in the form in which the host gives its own. */
    static Message write(Message message, List<Split> splits) {
        return message.with(
                        "splits",
                        JsonOutput.of(splits.stream()
                                .map(split -> Map.of("train", split.train().length, "test", split.test().length))))
                .with(
                        "splits",
                        splits.stream()
                                .flatMap(split -> Stream.of(split.train(), split.test()))
                                .flatMapToDouble(rows -> Arrays.stream(rows).asDoubleStream())
                                .toArray());
    }

    static List<Split> read(Message request, Dataset sample) {
        List<Message> sizes = request.objects("splits");
        if (sizes.isEmpty()) {
            return List.of();
        }
        int total = sizes.stream()
                .mapToInt(size -> count(size, "train") + count(size, "test"))
                .sum();
        int[] rows = Arrays.stream(request.requiredArray("splits", total))
                .mapToInt(row -> (int) row)
                .toArray();
        List<Split> splits = new ArrayList<>();
        int from = 0;
        for (Message size : sizes) {
            int middle = from + count(size, "train");
            int to = middle + count(size, "test");
            Split split = Split.of(
                    "split " + (splits.size() + 1) + " of " + sizes.size(),
                    Arrays.copyOfRange(rows, from, middle),
                    Arrays.copyOfRange(rows, middle, to));
            SplitChecks.require(split, sample);
            splits.add(split);
            from = to;
        }
        return splits;
    }

    /** Held-out answers are pooled where each row has at most one. Else the splits' own figures lead. */
    private Assessor addTo(Assessor assessor, boolean ordered) {
        ErrorEstimator pooled = Resampling.resampled(this);
        if (ordered || given.size() < 2 || given.stream().anyMatch(split -> split.test().length < 2)) {
            return assessor.withEstimator(POOLED, pooled);
        }
        ErrorEstimator averaged = Resampling.splitMeans(this);
        BitSet tested = new BitSet();
        given.forEach(split -> Arrays.stream(split.test()).forEach(tested::set));
        return tested.cardinality()
                        == given.stream().mapToInt(split -> split.test().length).sum()
                ? assessor.withEstimator(POOLED, pooled).withEstimator(AVERAGED, averaged)
                : assessor.withEstimator(AVERAGED, averaged).withEstimator(POOLED, pooled);
    }

    private static int count(Message size, String part) {
        return Integer.parseInt(size.requiredText(part));
    }

    @Override
    public List<Split> splits(Dataset sample, Context context) {
        return given;
    }

    /** Each split has been checked against the times. */
    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.TIMES;
    }
}
