package org.genresub.predictors.internal.tree;

import java.util.BitSet;
import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** One CART tree on the sample if {@code trees} is 0, and otherwise the average of that many on bootstrap resamples. Without a count of {@code features}, a split tries the {@code share} of the columns, or if that is 0 the usual number. */
public record TreeLearner(int trees, int maxDepth, int minLeaf, OptionalInt features, double share)
        implements WeightedLearner {
    private static final int TREES_PER_TASK = 10;

    @Override
    public Predictor fit(Dataset sample, Context context) {
        int n = sample.rows();
        int d = sample.dimension();
        int outputs = Math.max(1, sample.classes().size());
        Memory.require(
                2.0 * n / minLeaf * Math.max(1, trees) * (2 + outputs) * 0.7,
                "A forest of " + Words.count(trees, "tree") + " on " + Words.count(n, "row"),
                "Use fewer trees or a larger min-leaf.");
        if (features.orElse(d) > d) {
            throw new BadInputException("forest has features=" + features.getAsInt() + " but the data have "
                    + Words.count(d, "column") + ". Use at most that many.");
        }
        int tried = features.orElse(
                share > 0
                        ? (int) Math.ceil(share * d)
                        : trees > 0 && sample.task() == Task.CLASSIFICATION ? (int) Math.sqrt(d) : d);
        SortedColumns columns = new SortedColumns(sample);
        Tree[] grown = new Tree[Math.max(1, trees)];
        BitSet[] leftOut = new BitSet[grown.length];
        context.forEach(Stats.blocks(grown.length, TREES_PER_TASK), task -> {
            TreeGrower grower = new TreeGrower(sample, columns, maxDepth, minLeaf, tried);
            for (int t = task * TREES_PER_TASK; t < Math.min(grown.length, (task + 1) * TREES_PER_TASK); t++) {
                grown[t] = grower.grow(trees == 0 ? null : context.derive(t).random());
                leftOut[t] = grower.leftOut();
            }
        });
        return new Forest(grown, d, outputs).model(sample, leftOut);
    }
}
