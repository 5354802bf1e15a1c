package org.genresub.standin.internal.bank;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.learn.Logistic;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/** Ridge regressions: on the columns, on their products if they are few, and of the logarithm of a positive target. For classes, logistic ones too. */
final class LinearStandIns {
    /** At this penalty a fit to standardised columns is all but least squares. */
    private static final double LEAST_PENALTY = 1e-4; // judgement

    private static final int MOST_PRODUCTS = 90; // cost
    private static final double[] LOGISTIC_PENALTIES = {10, 1, 0.02}; // judgement
    private static final double MOST_LOGISTIC_OPERATIONS = 1e9; // cost

    private LinearStandIns() {}

    static List<StandIn> fit(Training training, Context unused) {
        Design design = training.design();
        double strongest = 10.0 * Math.max(design.rows(), design.columns());
        double[] penalties = DoubleStream.concat(
                        DoubleStream.of(LEAST_PENALTY),
                        DoubleStream.iterate(
                                design.isCrowded() ? 0.01 : 1, penalty -> penalty < strongest, penalty -> 10 * penalty))
                .toArray();
        List<StandIn> found = new ArrayList<>(training.ridges(design.axes, training.targets(), penalties));
        int d = design.columns();
        if (d * (d + 3) / 2 <= Math.min(MOST_PRODUCTS, design.rows())) {
            found.addAll(training.ridges(withProducts(design.axes), training.targets(), LEAST_PENALTY, 10));
        }
        Dataset sample = design.sample;
        if (sample.task() == Task.REGRESSION
                && Doubles.min(sample.targets()) >= 0
                && Doubles.max(sample.targets()) > 0) {
            found.add(ofLogarithm(training));
        }
        return found;
    }

    static boolean affordsLogistic(Design design) {
        double size = (design.axes.length + 1.0) * design.targets.length;
        return design.sample.task() == Task.CLASSIFICATION
                && size * size * (design.rows() + size / 3) <= MOST_LOGISTIC_OPERATIONS;
    }

    static List<StandIn> logistic(Training training, Context unused) {
        double[][] axes = training.design().axes;
        Logistic logistic = new Logistic(Stats.select(axes, training.train()), training.targets(), training.weights());
        List<StandIn> found = new ArrayList<>();
        for (double penalty : LOGISTIC_PENALTIES) {
            logistic.fit(penalty);
            found.add(new StandIn(
                    logistic.at(Stats.select(axes, training.asked())),
                    training.holdsOut() ? logistic.heldOut() : new double[0][]));
        }
        return found;
    }

    private static double[][] withProducts(double[][] axes) {
        List<double[]> terms = new ArrayList<>(Arrays.asList(axes));
        for (int j = 0; j < axes.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] product = new double[axes[0].length];
                VectorMath.addProducts(product, axes[j], axes[k], product.length);
                terms.add(product);
            }
        }
        return terms.toArray(double[][]::new);
    }

    /** Like a model with a logarithmic link. Where there are zeros, the mean target is added first. */
    private static StandIn ofLogarithm(Training training) {
        double[] y = training.design().sample.targets();
        double shift = Doubles.min(y) > 0 ? 0 : Stats.mean(y);
        double ceiling = Math.log(10 * (Doubles.max(y) + shift));
        double[] logs = Arrays.stream(Stats.select(y, training.train()))
                .map(value -> Math.log(value + shift))
                .toArray();
        StandIn fit = training.ridges(training.design().axes, new double[][] {logs}, 0.1)
                .get(0);
        StandIn.Scale scale = StandIn.Scale.of(training.design().sample);
        UnaryOperator<double[][]> back = outputs -> Arrays.stream(outputs)
                .map(output -> scale.standardise(Arrays.stream(output)
                        .map(log -> Math.exp(Math.min(ceiling, log)) - shift)
                        .toArray()))
                .toArray(double[][]::new);
        return new StandIn(back.apply(fit.answers()), back.apply(fit.heldOut()));
    }
}
