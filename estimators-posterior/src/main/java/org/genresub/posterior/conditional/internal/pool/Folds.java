package org.genresub.posterior.conditional.internal.pool;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Split;

/** The folds on which a law, or its model, is fitted again. Like the draws, they take the rows to be independent. */
public final class Folds {
    private static final int FOLDS = 10; // judgement

    private Folds() {}

    /** Each row is tested once, and each class is spread evenly. */
    public static List<Split> of(Dataset sample, Context context) {
        int[] order = Arrays.stream(context.derive("folds").random().permutation(sample.rows()))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> sample.classes().isEmpty() ? 0 : sample.y(row)))
                .mapToInt(row -> row)
                .toArray();
        int folds = Math.min(FOLDS, order.length);
        Function<IntPredicate, int[]> rows = place -> IntStream.range(0, order.length)
                .filter(place)
                .map(k -> order[k])
                .sorted()
                .toArray();
        return IntStream.range(0, folds)
                .mapToObj(fold -> Split.of(
                        "fold " + (fold + 1) + " of " + folds,
                        rows.apply(k -> k % folds != fold),
                        rows.apply(k -> k % folds == fold)))
                .toList();
    }
}
