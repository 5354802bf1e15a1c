package org.genresub.predictors.internal.fit;

import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.internal.math.Stats;

/** A classifier whose prediction, probabilities and law all come from one batch of votes. */
public abstract class BatchClassifier extends BatchPredictor {
    private final int classes;

    protected BatchClassifier(Dataset sample) {
        super(sample);
        classes = sample.classes().size();
    }

    /** For each point in turn, a new number for each class that is proportional to its probability. */
    protected abstract double[] votes(double[] points, int dimension);

    /** The first class with the most votes, or NaN where the votes are. */
    @Override
    protected double[] predictChecked(double[] points, int dimension) {
        double[] votes = votes(points, dimension);
        double[] own = new double[classes];
        double[] predictions = new double[votes.length / classes];
        for (int i = 0; i < predictions.length; i++) {
            System.arraycopy(votes, i * classes, own, 0, classes);
            predictions[i] = Double.isNaN(own[0]) ? Double.NaN : Stats.argMax(own);
        }
        return predictions;
    }

    @Override
    public final Optional<double[]> probabilities(double[] points, int dimension) {
        double[] votes = votes(points, checked(dimension));
        for (int start = 0; start < votes.length; start += classes) {
            double total = 0;
            for (int c = start; c < start + classes; c++) {
                total += votes[c];
            }
            for (int c = start; c < start + classes; c++) {
                votes[c] /= total;
            }
        }
        return Optional.of(votes);
    }

    @Override
    public final Optional<FittedLaw> law() {
        return Optional.of(x -> Distribution.ofClasses(votes(x, checked(x.length))));
    }
}
