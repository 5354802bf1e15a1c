package org.genresub.predictors.internal.fit;

import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.internal.text.Words;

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
        if (dimension != columns) {
            throw new BadInputException("The model was fitted on " + Words.count(columns, "column")
                    + " but was given a point with " + dimension + ".");
        }
        return predictChecked(points, dimension);
    }
}
