package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.learn.Calibration;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Failures;
import org.genresub.posterior.conditional.internal.gp.GpMember;
import org.genresub.posterior.conditional.internal.gp.SkewWarp;

/** The fitted law {@code learned}: a model's answers, corrected by what its refits said of held-out rows. */
public final class LearnedFit implements FittedLaw {
    /** A model's answers are taken at face value until about so many rows speak against them. */
    private static final double FIRMNESS = 4; // judgement

    private final Dataset sample;
    private final Predictor model;
    private final double[][] heldOut;
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final Function<double[], Distribution> law;

    /** Takes the model of all rows, and for each row a refit's {@link #outputs}. Targets that are numbers must vary. */
    public LearnedFit(Dataset sample, Predictor model, double[][] heldOut) {
        this.sample = sample;
        this.model = model;
        this.heldOut = heldOut;
        double[] weights = Evaluation.relativeWeights(sample);
        law = sample.task() == Task.REGRESSION ? numbers(weights) : classes(weights);
    }

    /** For each row the predicted number, or the probabilities, or else an indicator for each class. */
    public static double[][] outputs(WeightedRows rows) {
        int classes = rows.sample().classes().size();
        return Stacking.byRow(
                rows.size(),
                row -> classes == 0
                        ? new double[] {rows.prediction(row)}
                        : IntStream.range(0, classes)
                                .mapToDouble(c -> rows.hasProbabilities()
                                        ? rows.probability(row, c)
                                        : rows.prediction(row) == c ? 1 : 0)
                                .toArray());
    }

    /** A model that follows the noise is drawn towards the mean, and one that aims at a median or the like is shifted to it. */
    private Function<double[], Distribution> numbers(double[] weights) {
        double[] y = sample.targets();
        SkewWarp none = SkewWarp.none(y);
        double[] places = none.apply(y);
        ToDoubleFunction<double[]> place = output -> GpMember.bounded(none.apply(output)[0]);
        double[] given = Arrays.stream(heldOut).mapToDouble(place).toArray();
        double centre = Stats.mean(places, weights);
        double own = Stats.mean(given, weights);
        double slope = Stacking.share(
                Stacking.column(places),
                Stacking.byRow(y.length, row -> new double[] {centre}),
                Stacking.byRow(y.length, row -> new double[] {centre + given[row] - own}),
                weights,
                1,
                FIRMNESS);
        DoubleUnaryOperator corrected = value -> centre + slope * (value - own);
        double[] means = Arrays.stream(given).map(corrected).toArray();
        double variance = Stats.mean(
                IntStream.range(0, y.length)
                        .mapToDouble(row -> Math.pow(places[row] - means[row], 2))
                        .toArray(),
                weights);
        details.put("slope", slope);
        details.put("held_out_rmse", (none.high() - none.low()) * Math.sqrt(variance));
        Scatter scatter = new Scatter(y, means, weights, variance);
        return output -> scatter.around(corrected.applyAsDouble(place.applyAsDouble(output)));
    }

    /** The calibrated probabilities are mixed with the model's own, which a good model keeps. */
    private Function<double[], Distribution> classes(double[] weights) {
        double[][] indicators = Stacking.indicators(sample);
        Calibration calibration = new Calibration(indicators, heldOut, weights, 1);
        double share = Stacking.share(
                indicators,
                Stacking.byRow(heldOut.length, row -> calibration.probabilities(heldOut[row])),
                heldOut,
                weights,
                0.5,
                FIRMNESS);
        details.put("own_share", share);
        return output -> Distribution.ofClasses(Stacking.mix(calibration.probabilities(output), output, share));
    }

    @Override
    public Distribution at(double[] x) {
        return atAll(x, x.length).get(0);
    }

    @Override
    public List<Distribution> atAll(double[] points, int dimension) {
        try {
            return Arrays.stream(
                            outputs(Evaluation.answer(model, sample, new int[points.length / dimension], points, true)))
                    .map(law)
                    .toList();
        } catch (RuntimeException e) {
            Cancellation.check();
            throw Failures.prefixed("The law's own model failed.  ", e);
        }
    }

    @Override
    public Optional<Distribution> heldOut(int row) {
        return Optional.of(law.apply(heldOut[row]));
    }

    @Override
    public Map<String, Object> details() {
        return Collections.unmodifiableMap(details);
    }
}
