package org.genresub.assessment.internal.run;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.LinearRule;
import org.genresub.core.Predictor;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.support.ForwardingPredictor;

/** A model that names the positive class from a given probability on, and below it the likeliest of the others. */
public final class Thresholded extends ForwardingPredictor {
    private final int classes;
    private final int positive;
    private final double threshold;

    public Thresholded(Predictor model, Dataset sample, double threshold) {
        super(model);
        classes = sample.classes().size();
        positive = sample.positiveClass().orElseThrow();
        this.threshold = threshold;
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        double[] all = inner.probabilities(points, dimension)
                .orElseThrow(() -> new BadInputException(
                        "A threshold needs class probabilities, and this model gives none. Let it give them, or leave out "
                                + Setting.of("threshold") + "."));
        double[] labels = new double[all.length / classes];
        Arrays.setAll(labels, k -> {
            double[] shares = Arrays.copyOfRange(all, k * classes, (k + 1) * classes);
            shares[positive] = shares[positive] >= threshold ? 2 : -1;
            return Stats.argMax(shares);
        });
        return labels;
    }

    @Override
    public OptionalInt polynomialDegree() {
        return OptionalInt.empty();
    }

    @Override
    public Optional<LinearRule> linearRule() {
        return Optional.empty();
    }

    @Override
    public Optional<WeightedRows> outOfBag() {
        return Optional.empty();
    }
}
