package org.genresub.predictors.worker.internal;

import java.util.Arrays;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Predictor;

/** One fitted model of several targets, which is asked about each in turn. */
record RemoteVector(List<Predictor> entries) implements Predictor {
    @Override
    public double predict(double[] x) {
        throw new BadInputException("This model predicts a vector. Ask it through predictAll.");
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        List<double[]> columns = entries.stream()
                .map(entry -> entry.predictAll(points, dimension))
                .toList();
        double[] byPoint = new double[entries.size() * (points.length / dimension)];
        Arrays.setAll(byPoint, at -> columns.get(at % entries.size())[at / entries.size()]);
        return byPoint;
    }
}
