package org.genresub.assessment.internal.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;

/** Asks whether refits know the rows that are held out from them, as they do if a step of the model is never fitted again. */
public final class Leak {
    /** With fewer distinct answers, honest refits may well give the very same ones. */
    private static final int FEWEST_ANSWERS = 8;

    /** A model that is asked in other batches may round otherwise, by this share of a mean square. */
    private static final double ROUNDING = 1e-11;

    /** With fewer rows, honest refits beat the stand-ins by luck. */
    private static final int FEWEST_ROWS = 25;

    /** The stand-ins are only asked about a model that beats a linear one by this ratio of their held-out errors. */
    private static final double OF_LINEAR = 0.9;

    /** And only if holding out raises its error by less than this factor, or leaves it below that share of the linear one's. */
    private static final double MOST_RISE = 1.5;

    private static final double SHARP = 0.5;

    /** Leaking refits stay below this share of the stand-ins' error, and show less than that share of their rise over the training error. */
    private static final double OF_STAND_INS = 0.7;

    private static final double OF_RISE = 0.4;
    private static final double LEAST_EVIDENCE = 2;

    private Leak() {}

    /**
     * Takes the model's own rows and the held-out ones.
     *
     * @param linear a linear model's held-out rows, if it can be fitted
     * @param standIns the stand-ins' rows, if they explain the model
     */
    public static Optional<Warning> warning(
            WeightedRows own,
            WeightedRows heldOut,
            Supplier<Optional<WeightedRows>> linear,
            Supplier<Optional<WeightedRows>> standIns) {
        Outputs outputs = Outputs.of(own, heldOut);
        WeightedRows seen = own.select(
                IntStream.range(0, heldOut.size()).map(heldOut::origin).toArray(),
                IntStream.range(0, heldOut.size()).mapToDouble(heldOut::weight).toArray());
        double training = outputs.miss(seen);
        double refitted = outputs.miss(heldOut);
        if (training > ROUNDING * outputs.spread(own)
                && outputs.distance(seen, heldOut) <= ROUNDING * training
                && IntStream.range(0, own.size())
                                .mapToDouble(row -> outputs.answer(own, row, 0))
                                .distinct()
                                .count()
                        >= FEWEST_ANSWERS) {
            return Optional.of(warning("give each held-out row the very answer that the model gives it"));
        }
        if (own.size() < FEWEST_ROWS) {
            return Optional.empty();
        }
        double plain = linear.get().map(outputs::miss).orElse(outputs.spread(own));
        if (refitted >= OF_LINEAR * plain || refitted >= Math.max(MOST_RISE * training, SHARP * plain)) {
            return Optional.empty();
        }
        return standIns.get()
                .filter(rows -> {
                    double[] misses = missesByOrigin(outputs, rows);
                    IntToDoubleFunction expected = row -> Double.isNaN(misses[heldOut.origin(row)])
                            ? outputs.miss(heldOut, row)
                            : misses[heldOut.origin(row)];
                    double standIn = outputs.miss(rows);
                    return refitted < OF_STAND_INS * standIn
                            && refitted - training < OF_RISE * (standIn - training)
                            && standIn > 1e-4 * outputs.spread(own)
                            && Outputs.evidence(
                                            heldOut, row -> expected.applyAsDouble(row) - outputs.miss(heldOut, row))
                                    > LEAST_EVIDENCE;
                })
                .map(rows -> warning("do far better on held-out rows than simple learners that behave like the model"));
    }

    private static double[] missesByOrigin(Outputs outputs, WeightedRows rows) {
        double[] weights = HeldOutEstimates.weightsByOrigin(rows);
        double[] misses = new double[weights.length];
        for (int row = 0; row < rows.size(); row++) {
            misses[rows.origin(row)] += rows.weight(row) * outputs.miss(rows, row);
        }
        Arrays.setAll(misses, row -> misses[row] / weights[row]);
        return misses;
    }

    private static Warning warning(String sign) {
        return WarningCode.REFIT_LEAKS.of("The refits " + sign
                + ". They seem to know those rows, as when a step is frozen or was fitted beforehand."
                + " The recommended figure leaves them out, and that of cv or any other estimator that refits is too hopeful."
                + " Let every step be fitted again, through " + Setting.of("refit-remedy") + ".");
    }
}
