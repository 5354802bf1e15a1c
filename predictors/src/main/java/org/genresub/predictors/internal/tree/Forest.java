package org.genresub.predictors.internal.tree;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.ForwardingPredictor;
import org.genresub.predictors.internal.fit.BatchClassifier;
import org.genresub.predictors.internal.fit.BatchPredictor;

/** Trees whose leaves' values are added up. */
final class Forest {
    private static final int POINTS_PER_BLOCK = 4096;

    /** Sets of bits pay for a block of many points and for many trees with few nodes. */
    private static final int LEAST_POINTS_AS_BITS = 1024;

    private static final int LEAST_TREES_AS_BITS = 20;
    private static final int MOST_NODES_AS_BITS = 500;

    private final Tree[] trees;
    private final int outputs;
    private final boolean small;
    private final Supplier<Cuts> cuts;

    Forest(Tree[] trees, int dimension, int outputs) {
        this.trees = trees;
        this.outputs = outputs;
        small = trees.length >= LEAST_TREES_AS_BITS && trees[0].size() <= MOST_NODES_AS_BITS;
        cuts = Suppliers.memoize(() -> new Cuts(trees, dimension));
    }

    /** The model that averages the trees' means, or their frequencies of each class. */
    Predictor model(Dataset sample, BitSet[] leftOut) {
        return new ForwardingPredictor(average(sample)) {
            @Override
            public Optional<WeightedRows> outOfBag() {
                return Forest.this.outOfBag(sample, leftOut);
            }
        };
    }

    /** Nothing if some row took part in every tree. */
    private Optional<WeightedRows> outOfBag(Dataset sample, BitSet[] leftOut) {
        int n = sample.rows();
        double[][] columns =
                IntStream.range(0, sample.dimension()).mapToObj(sample::column).toArray(double[][]::new);
        double[][] sums = new double[outputs][n];
        int[] counts = new int[n];
        for (int t = 0; t < trees.length; t++) {
            int[] rows = leftOut[t].stream().toArray();
            Arrays.stream(rows).forEach(row -> counts[row]++);
            trees[t].addLeafValues(columns, sums, new int[][] {rows, new int[rows.length], new int[rows.length]});
        }
        if (Ints.contains(counts, 0)) {
            return Optional.empty();
        }
        double[] means = new double[n * outputs];
        Arrays.setAll(means, at -> sums[at % outputs][at / outputs] / counts[at / outputs]);
        return Optional.of(
                outputs == 1
                        ? WeightedRows.atRows(sample, Stats.range(n), means, null)
                        : WeightedRows.atRows(
                                sample,
                                Stats.range(n),
                                IntStream.range(0, n)
                                        .mapToDouble(row -> Stats.argMax(
                                                Arrays.copyOfRange(means, row * outputs, (row + 1) * outputs)))
                                        .toArray(),
                                means));
    }

    private Predictor average(Dataset sample) {
        if (outputs > 1) {
            return new BatchClassifier(sample) {
                @Override
                protected double[] votes(double[] points, int dimension) {
                    return sums(points, dimension);
                }
            };
        }
        return new BatchPredictor(sample) {
            @Override
            protected double[] predictChecked(double[] points, int dimension) {
                double[] sums = sums(points, dimension);
                Arrays.setAll(sums, i -> sums[i] / trees.length);
                return sums;
            }
        };
    }

    private double[] sums(double[] points, int dimension) {
        int count = points.length / dimension;
        double[] sums = new double[count * outputs];
        for (int first = 0; first < count; first += POINTS_PER_BLOCK) {
            int size = Math.min(POINTS_PER_BLOCK, count - first);
            double[][] columns = new double[dimension][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < dimension; j++) {
                    columns[j][i] = points[(first + i) * dimension + j];
                }
            }
            double[][] block = new double[outputs][size];
            if (small && size >= LEAST_POINTS_AS_BITS) {
                addAsBits(columns, block);
            } else {
                addAsLists(columns, block);
            }
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < outputs; k++) {
                    sums[(first + i) * outputs + k] = block[k][i];
                }
            }
        }
        return sums;
    }

    private void addAsLists(double[][] points, double[][] sums) {
        int size = points[0].length;
        int[][] lists = {Stats.range(size), new int[size], new int[size]};
        for (Tree tree : trees) {
            tree.addLeafValues(points, sums, lists);
        }
    }

    private void addAsBits(double[][] points, double[][] sums) {
        int size = points[0].length;
        long[][] above = cuts.get().above(points);
        int depth = Arrays.stream(trees).mapToInt(Tree::depth).max().orElseThrow();
        long[][] sets = new long[depth + 1][Stats.blocks(size, Long.SIZE)];
        for (int t = 0; t < trees.length; t++) {
            Arrays.fill(sets[0], -1);
            sets[0][sets[0].length - 1] >>>= -size;
            trees[t].addLeafValues(above, cuts.get().ofNodes(t), sets, sums);
        }
    }
}
