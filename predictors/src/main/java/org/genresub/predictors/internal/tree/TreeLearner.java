package org.genresub.predictors.internal.tree;

import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.predictors.internal.fit.BatchPredictor;

/** One CART tree on the sample if {@code trees} is 0, and otherwise the average of that many on bootstrap resamples. */
public record TreeLearner(int trees, int maxDepth, int minLeaf, OptionalInt features) implements Learner {
    private static final int TREES_PER_TASK = 10;
    private static final int POINTS_PER_BLOCK = 4096;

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
        int tried = features.orElse(trees > 0 && sample.task() == Task.CLASSIFICATION ? (int) Math.sqrt(d) : d);
        SortedColumns columns = new SortedColumns(sample);
        Tree[] grown = new Tree[Math.max(1, trees)];
        context.forEach(Stats.blocks(grown.length, TREES_PER_TASK), task -> {
            TreeGrower grower = new TreeGrower(sample, columns, maxDepth, minLeaf, tried);
            for (int t = task * TREES_PER_TASK; t < Math.min(grown.length, (task + 1) * TREES_PER_TASK); t++) {
                grown[t] = grower.grow(trees == 0 ? null : context.derive(t).random());
            }
        });
        return new Model(sample, grown, outputs);
    }

    private static final class Model extends BatchPredictor {
        private final Tree[] trees;
        private final int outputs;

        Model(Dataset sample, Tree[] trees, int outputs) {
            super(sample);
            this.trees = trees;
            this.outputs = outputs;
        }

        @Override
        protected double[] predictChecked(double[] points, int dimension) {
            double[] sums = sums(points, dimension);
            double[] predictions = new double[sums.length / outputs];
            double[] votes = new double[outputs];
            for (int i = 0; i < predictions.length; i++) {
                System.arraycopy(sums, i * outputs, votes, 0, outputs);
                predictions[i] = outputs == 1 ? votes[0] / trees.length : Stats.argMax(votes);
            }
            return predictions;
        }

        @Override
        public Optional<FittedLaw> law() {
            return outputs == 1 ? Optional.empty() : Optional.of(x -> Distribution.ofClasses(sums(x, x.length)));
        }

        private double[] sums(double[] points, int dimension) {
            double[] sums = new double[points.length / dimension * outputs];
            int count = points.length / dimension;
            for (int first = 0; first < count; first += POINTS_PER_BLOCK) {
                int size = Math.min(POINTS_PER_BLOCK, count - first);
                double[][] columns = new double[dimension][size];
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j < dimension; j++) {
                        columns[j][i] = points[(first + i) * dimension + j];
                    }
                }
                double[][] block = new double[outputs][size];
                int[][] lists = {Stats.range(size), new int[size], new int[size]};
                for (Tree tree : trees) {
                    tree.addLeafValues(columns, block, lists);
                }
                for (int i = 0; i < size; i++) {
                    for (int k = 0; k < outputs; k++) {
                        sums[(first + i) * outputs + k] = block[k][i];
                    }
                }
            }
            return sums;
        }
    }
}
