package org.genresub.predictors.internal.tree;

import java.util.Arrays;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.internal.math.Stats;
import org.genresub.predictors.internal.fit.BatchClassifier;
import org.genresub.predictors.internal.fit.BatchPredictor;

/** Trees whose leaves' values are added up. */
final class Forest {
    private static final int POINTS_PER_BLOCK = 4096;

    private final Tree[] trees;
    private final int outputs;

    Forest(Tree[] trees, int outputs) {
        this.trees = trees;
        this.outputs = outputs;
    }

    /** The model that averages the trees' means, or their frequencies of each class. */
    Predictor model(Dataset sample) {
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
