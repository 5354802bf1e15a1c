package org.genresub.standin.internal.explain;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.columns.ColumnRanking;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.genresub.standin.internal.bank.StandIn;
import org.genresub.standin.internal.bank.StandInBank;
import org.jspecify.annotations.Nullable;

/**
 * What a model would have said of each real row without having seen it. The {@link Mix} of the stand-ins gives a held-out
 * answer. The probes at which the mix answers most nearly so, the row's <i>likenesses</i>, show how the model departs from
 * it: for a number their residuals are added, and for a class the model's own answers there are taken.
 */
public final class Explanation {
    private static final int LIKENESSES = 12; // judgement

    /** The share of the unexplained mean square that counts as error. The rest is what the model knows better. */
    private static final double UNEXPLAINED_ERROR = 0.9; // tuned

    /** A model may know more than the stand-ins if this share is unexplained, and it has less than that share of their held-out error on its rows. */
    private static final double MOST_UNEXPLAINED = 0.25; // judgement

    private static final double LEAST_TRAINING_ERROR = 0.5; // judgement

    /** Up to this share of the probes may be left out as ones where the model runs wild. */
    private static final double FEW = 0.05; // judgement

    private final Dataset sample;
    private final StandIn.Scale scale;
    private final WeightedRows own;
    private final WeightedRows probes;
    private final int[] origins;
    private final int fitted;
    private final double[][] model;
    private final Mix mix;
    private final int[] usable;
    private final WeightedRows rows;
    private final double unexplained;
    private final boolean mayKnowMore;

    /** Takes the sample's rows and the probes, each with the model's answers. */
    public Explanation(StandInBank bank, WeightedRows atRows, WeightedRows probes) {
        sample = atRows.sample();
        Dataset used = bank.rows().length == sample.rows() ? sample : sample.select(bank.rows());
        scale = StandIn.Scale.of(used);
        fitted = used.rows();
        own = atRows.select(bank.rows(), Stats.weights(used));
        this.probes = probes;
        origins = Arrays.stream(bank.tested()).map(place -> bank.rows()[place]).toArray();
        double[][] targets = Arrays.stream(ColumnRanking.targets(used))
                .map(scale::standardise)
                .toArray(double[][]::new);
        double[][] first = StandIn.outputs(own, scale);
        double[][] second = StandIn.outputs(probes, scale);
        model = IntStream.range(0, first.length)
                .mapToObj(c -> Doubles.concat(first[c], second[c]))
                .toArray(double[][]::new);
        usable = usableProbes(Doubles.concat(first[0], targets[0]));
        double[] weights = weights();
        mix = Mix.of(bank.standIns(), model, weights);

        double left = meanSquare(
                Stats.select(model, usable),
                inKind(Stats.select(mix.answers(), usable)),
                Stats.select(weights, usable));
        double heldOut = meanSquare(
                Stats.select(targets, bank.tested()), inKind(mix.heldOut()), Stats.select(weights, bank.tested()));
        double training = meanSquare(targets, model, Arrays.copyOf(weights, fitted));
        // The least penalty keeps a ridge just short of a plane, which must not count where the target has no noise.
        unexplained = left > 1e-10 ? left / (left + heldOut) : 0;
        mayKnowMore = unexplained > MOST_UNEXPLAINED && training < LEAST_TRAINING_ERROR * heldOut && !looksUp();
        rows = sample.task() == Task.REGRESSION ? numbers() : classes(targets, bank.tested());
    }

    /** The tested rows, each with several answers of equal weight. */
    public WeightedRows rows() {
        return rows;
    }

    /** The mean square that the mix leaves at the probes, as a share of that and the mix's own held-out error. */
    public double unexplained() {
        return unexplained;
    }

    /** Whether the model does better on its rows than the stand-ins can account for, in a way that memory alone does not explain. */
    public boolean mayKnowMore() {
        return mayKnowMore;
    }

    /** By their places among all points. A few answers that lie a whole range beyond those of the rows would decide everything. */
    private int[] usableProbes(double[] usual) {
        double least = Doubles.min(usual);
        double greatest = Doubles.max(usual);
        int[] all = IntStream.range(fitted, model[0].length).toArray();
        int[] tame = Arrays.stream(all)
                .filter(k -> Math.abs(2 * model[0][k] - least - greatest) <= 3 * (greatest - least))
                .toArray();
        return tame.length >= (1 - FEW) * all.length ? tame : all;
    }

    private double[] weights() {
        double[] weights = new double[model[0].length];
        double ofRows = IntStream.range(0, fitted).mapToDouble(own::weight).sum();
        double ofProbes = Arrays.stream(usable)
                .mapToDouble(k -> probes.weight(k - fitted))
                .sum();
        IntStream.range(0, fitted).forEach(row -> weights[row] = own.weight(row) / ofRows);
        Arrays.stream(usable).forEach(k -> weights[k] = probes.weight(k - fitted) / ofProbes);
        return weights;
    }

    private boolean givesClassesAlone() {
        return sample.task() == Task.CLASSIFICATION && !own.hasProbabilities();
    }

    /** Outputs of the mix as the model would give them: as the indicators of a class, if it gives no more. */
    private double[][] inKind(double[][] outputs) {
        return givesClassesAlone()
                ? Triangles.transpose(Arrays.stream(Triangles.transpose(outputs))
                        .map(point -> IntStream.range(0, point.length)
                                .mapToDouble(
                                        c -> (point.length == 1 ? point[0] > 0.5 : c == Stats.argMax(point)) ? 1 : 0)
                                .toArray())
                        .toArray(double[][]::new))
                : outputs;
    }

    /** Over the first points, as many as there are weights. */
    private static double meanSquare(double[][] first, double[][] second, double[] weights) {
        return Stats.mean(
                IntStream.range(0, weights.length)
                        .mapToDouble(k -> IntStream.range(0, first.length)
                                .mapToDouble(c -> Math.pow(first[c][k] - second[c][k], 2))
                                .sum())
                        .toArray(),
                weights);
    }

    /**
     * Whether the model only repeats, between the rows, answers that it gives at them, as a tree does. Every classifier
     * without probabilities does, so there the sign is that it classes every row rightly.
     */
    private boolean looksUp() {
        if (givesClassesAlone()) {
            return own.mean(row -> own.prediction(row) == own.target(row) ? 0 : 1) == 0;
        }
        Set<Double> given = Set.copyOf(Doubles.asList(Arrays.copyOf(model[0], fitted)));
        return Arrays.stream(usable).filter(k -> !given.contains(model[0][k])).count() <= FEW * usable.length;
    }

    /** For each held-out answer in turn, its likenesses, by their places among all points. */
    private int[] likenesses(double[][] heldOut) {
        Neighbours search = NeighbourSearch.of(
                        Doubles.concat(Triangles.transpose(Stats.select(mix.answers(), usable))), heldOut.length)
                .newSearch();
        int[] found = new int[origins.length * LIKENESSES];
        for (int row = 0; row < origins.length; row++) {
            int count = search.nearest(Triangles.column(heldOut, row), LIKENESSES);
            if (count == 0) {
                throw new BadInputException(
                        "The stand-ins cannot follow this model, whose answers are too far beyond the targets. Check that it predicts on the target's scale.");
            }
            for (int k = 0; k < LIKENESSES; k++) {
                found[row * LIKENESSES + k] = usable[search.index(k % count)];
            }
        }
        return found;
    }

    /** Each residual is added and subtracted. A loss may be undefined beyond 0 or 1 if the model never passes it. */
    private WeightedRows numbers() {
        int[] like = likenesses(mix.heldOut());
        DoubleSummaryStatistics given = Stream.of(own, probes)
                .flatMapToDouble(some -> IntStream.range(0, some.size()).mapToDouble(some::prediction))
                .summaryStatistics();
        double floor = given.getMin() > 0 ? given.getMin() / 2 : Double.NEGATIVE_INFINITY;
        double ceiling = given.getMin() > 0 && given.getMax() < 1 ? (1 + given.getMax()) / 2 : Double.POSITIVE_INFINITY;
        double[] predictions = new double[2 * like.length];
        for (int k = 0; k < predictions.length; k++) {
            double residual = Math.sqrt(UNEXPLAINED_ERROR) * (model[0][like[k / 2]] - mix.answers()[0][like[k / 2]]);
            double value = scale.restore(mix.heldOut()[0][k / 2 / LIKENESSES] + (k % 2 == 0 ? residual : -residual));
            predictions[k] = value <= 0 ? Math.max(floor, value) : value >= 1 ? Math.min(ceiling, value) : value;
        }
        return repeated(predictions, null);
    }

    /**
     * Leaving a row out makes its class rarer, which tips every answer against it and would lower the AUC of a weak model
     * far below a half. So the class's share is put back, unless the rows are held out by groups or in time.
     */
    private WeightedRows classes(double[][] targets, int[] tested) {
        double[][] heldOut = Stats.select(mix.heldOut(), Stats.range(tested.length));
        double[] weights = IntStream.range(0, fitted).mapToDouble(own::weight).toArray();
        double total = Arrays.stream(weights).sum();
        for (int c = 0; c < targets.length && !sample.hasGroups() && !sample.has(Trait.TIMES); c++) {
            double share = Stats.mean(targets[c], weights);
            for (int k = 0; k < tested.length; k++) {
                heldOut[c][k] += mix.total()
                        * (targets[c][tested[k]] - share)
                        * weights[tested[k]]
                        / (total - weights[tested[k]]);
            }
        }
        int[] like =
                Arrays.stream(likenesses(heldOut)).map(place -> place - fitted).toArray();
        int classes = sample.classes().size();
        return repeated(
                Arrays.stream(like).mapToDouble(probes::prediction).toArray(),
                probes.hasProbabilities()
                        ? IntStream.range(0, like.length * classes)
                                .mapToDouble(at -> probes.probability(like[at / classes], at % classes))
                                .toArray()
                        : null);
    }

    private WeightedRows repeated(double[] predictions, double @Nullable [] probabilities) {
        int each = predictions.length / origins.length;
        int[] repeated = IntStream.range(0, predictions.length)
                .map(k -> origins[k / each])
                .toArray();
        return WeightedRows.atRows(sample, repeated, predictions, probabilities)
                .select(
                        Stats.range(repeated.length),
                        Arrays.stream(repeated)
                                .mapToDouble(row -> sample.weight(row) / each)
                                .toArray());
    }
}
