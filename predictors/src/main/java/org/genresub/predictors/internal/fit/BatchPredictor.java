package org.genresub.predictors.internal.fit;

import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.internal.evaluation.Evaluation;

/** A model whose single prediction is a batch of one, and which refuses points of the wrong length. */
public abstract class BatchPredictor implements Predictor {
    private final int columns;

    protected BatchPredictor(Dataset sample) {
        columns = sample.dimension();
    }

    protected abstract double[] predictChecked(double[] points, int dimension);

    @Override
    public final double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public final double[] predictAll(double[] points, int dimension) {
        return predictChecked(points, checked(dimension));
    }

    final int checked(int dimension) {
        Evaluation.requireColumns(columns, dimension);
        return dimension;
    }
}
