package org.genresub.posterior.conditional.internal.stack;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.internal.learn.Calibration;
import org.genresub.core.internal.learn.Ridge;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.posterior.conditional.internal.gp.GpInputs;
import org.genresub.posterior.conditional.internal.gp.ProcessInputs;
import org.genresub.posterior.conditional.internal.gp.TunedProcess;
import org.genresub.posterior.conditional.internal.shape.Coordinates;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * The law stacked for classes. A process and trees predict the class indicators, and their mix is calibrated. So is a
 * linear prediction, apart, and the two sets of probabilities are mixed.
 */
public final class ClassStack implements FittedLaw {
    /** Each member's prior share, and the firmness of both. */
    private static final double TREE_SHARE = 0.4; // tuned

    private static final double LINEAR_SHARE = 0.25; // tuned
    private static final double FIRMNESS = 4; // tuned

    /** Anything from 1 to 8 did as well on the field tables. */
    private static final double PENALTY = 5; // tuned

    /** A linear prediction does not level off, so it may need a far steeper calibration. */
    private static final double SLOPE_SPREAD = 1; // tuned

    private static final double LINEAR_SLOPE_SPREAD = 2; // tuned

    private final Coordinates coordinates;
    private final GpInputs inputs;
    private final ProcessInputs processInputs;
    private final double[] frequencies;
    private final TunedProcess process;
    private final RandomTrees trees;
    private final double share;
    private final Calibration calibration;
    private final Ridge ridge;
    private final double[] lows;
    private final double[] highs;
    private final Calibration linearCalibration;
    private final double linearShare;
    private final Map<Integer, Distribution> heldOut = new HashMap<>();

    public ClassStack(Survey survey, Context context) {
        Dataset rows = survey.rows();
        int n = rows.rows();
        int classes = rows.classes().size();
        coordinates = survey.coordinates();
        ClassTrees grown = ClassTrees.of(survey, context);
        inputs = grown.inputs();
        trees = grown.trees();
        processInputs = ProcessInputs.of(survey, inputs.points());
        frequencies = Arrays.stream(Stats.classCounts(rows))
                .mapToDouble(count -> (double) count / n)
                .toArray();
        double[][] indicators = Stacking.indicators(rows);
        double[][] centred = Stacking.byRow(
                classes == 2 ? 1 : classes,
                c -> Arrays.stream(indicators)
                        .mapToDouble(row -> row[c] - frequencies[c])
                        .toArray());
        int present = (int)
                Arrays.stream(frequencies).filter(frequency -> frequency > 0).count();
        process = new TunedProcess(processInputs, centred, Math.max(1, present - 1), context);

        double[][] smooth = Stacking.byRow(n, row -> uncentred(process.heldOutMeans(row)));
        double[][] rough = Stacking.byRow(n, trees::heldOut);
        share = Stacking.share(indicators, smooth, rough, survey.weights(), TREE_SHARE, FIRMNESS);
        double[][] flexible = Stacking.mix(smooth, rough, share);
        calibration = new Calibration(indicators, flexible, survey.weights(), SLOPE_SPREAD);

        double[][] columns = Triangles.transpose(survey.points());
        lows = Arrays.stream(columns).mapToDouble(Doubles::min).toArray();
        highs = Arrays.stream(columns).mapToDouble(Doubles::max).toArray();
        ridge = Ridge.onFeatures(
                        columns,
                        centred,
                        DoubleStream.generate(() -> 1).limit(n).toArray(),
                        true,
                        PENALTY)
                .get(0);
        double[][] linear = Stacking.byRow(n, row -> uncentred(Triangles.column(ridge.heldOut(), row)));
        linearCalibration = new Calibration(indicators, linear, survey.weights(), LINEAR_SLOPE_SPREAD);
        linearShare = Stacking.share(
                indicators,
                Stacking.byRow(n, row -> calibration.probabilities(flexible[row])),
                Stacking.byRow(n, row -> linearCalibration.probabilities(linear[row])),
                survey.weights(),
                LINEAR_SHARE,
                FIRMNESS);
        for (int row = 0; row < n; row++) {
            heldOut.put(survey.index(row), law(smooth[row], rough[row], linear[row]));
        }
    }

    /** Of two classes, the process and the line see only the first. */
    private double[] uncentred(double[] means) {
        double[] all = new double[frequencies.length];
        Arrays.setAll(all, c -> frequencies[c] + (c < means.length ? means[c] : -means[0]));
        return all;
    }

    @Override
    public Distribution at(double[] x) {
        double[] point = coordinates.of(x);
        GpInputs.Point seen = inputs.at(point);
        // The line is asked at the nearest point within the columns' ranges.
        Arrays.setAll(point, k -> Math.max(lows[k], Math.min(highs[k], point[k])));
        return law(
                uncentred(process.means(processInputs.at(seen))),
                trees.means(seen.warped()),
                uncentred(ridge.at(point)));
    }

    private Distribution law(double[] smooth, double[] rough, double[] linear) {
        return Distribution.ofClasses(Stacking.mix(
                calibration.probabilities(Stacking.mix(smooth, rough, share)),
                linearCalibration.probabilities(linear),
                linearShare));
    }

    @Override
    public Optional<Distribution> heldOut(int row) {
        return Optional.ofNullable(heldOut.get(row));
    }

    @Override
    public Map<String, Object> details() {
        return ImmutableMap.of("tree_share", share, "linear_share", linearShare);
    }
}
