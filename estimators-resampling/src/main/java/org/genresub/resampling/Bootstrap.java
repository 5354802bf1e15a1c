package org.genresub.resampling;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;

/** The bootstrap estimators. Classes are resampled apart, so that every resample has the sample's class sizes. */
record Bootstrap(BootstrapRule rule, int resamples) implements Refitting {
    private static final double MOST_PAIRS = 4e8;

    @Override
    public Estimate estimate(Problem problem, Context context) {
        Units units = new Units(problem.sample());
        IntFunction<Split> splits = index -> {
            RandomStream random = context.derive("resamples").derive(index).random();
            int[] copies = new int[units.count()];
            for (int[] stratum : units.shuffledStrata(random)) {
                for (int k = 0; k < stratum.length; k++) {
                    copies[stratum[random.nextInt(stratum.length)]]++;
                }
            }
            return units.split("resample " + (index + 1) + " of " + resamples, unit -> copies[unit]);
        };
        HeldOutLosses heldOut = context.shared(
                HeldOutLosses.class, c -> new HeldOutLosses(problem, resamples, splits, c), problem, resamples);
        double[] means = heldOut.means();
        if (means.length == 0) {
            throw new BadInputException("No bootstrap resample left a row out. Use more resamples, or more rows.");
        }
        int untested = problem.sample().rows() - means.length;
        if (untested > 0) {
            context.warn("The bootstrap never left out " + Words.count(untested, "row")
                    + ", which its out-of-bag error therefore omits.");
        }
        double outOfBag = Stats.mean(means);
        double[] predictions = problem.predictions();
        double training = Stats.mean(Evaluation.losses(problem.loss(), problem.sample(), predictions));
        double value = switch (rule) {
            case OUT_OF_BAG -> outOfBag;
            case POINT_632 -> 0.368 * training + 0.632 * outOfBag;
            case POINT_632_PLUS -> plus(training, outOfBag, noInformation(problem, predictions, context));
        };
        return Estimate.of(value).withDetail("skipped_resamples", heldOut.emptySplits());
    }

    /** With E1' = min(E1, γ) and R = (E1' − e)/(γ − e): the .632 rule + (E1' − e) · 0.368 · 0.632 R / (1 − 0.368 R). */
    static double plus(double training, double outOfBag, double noInformation) {
        double capped = Math.min(outOfBag, noInformation);
        double overfit =
                outOfBag > training && noInformation > training ? (capped - training) / (noInformation - training) : 0;
        return 0.368 * training
                + 0.632 * outOfBag
                + (capped - training) * 0.368 * 0.632 * overfit / (1 - 0.368 * overfit);
    }

    /** γ, the mean loss over all n² pairs of a target and a prediction. Above 20,000 rows, each target may meet a random share. */
    static double noInformation(Problem problem, double[] predictions, Context context) {
        Dataset sample = problem.sample();
        Loss loss = problem.loss();
        int n = sample.rows();
        double[] values = predictions;
        double[] shares = new double[n];
        Arrays.fill(shares, 1.0 / n);
        if (loss.isQuadratic()) {
            // Two points with the predictions' mean and variance stand for them exactly.
            double mean = Stats.mean(predictions);
            double sd = Stats.sd(predictions) * Math.sqrt((n - 1.0) / n);
            values = new double[] {mean - sd, mean + sd};
            shares = new double[] {0.5, 0.5};
        } else if (sample.task() == Task.CLASSIFICATION) {
            values =
                    IntStream.range(0, sample.classes().size()).asDoubleStream().toArray();
            shares = new double[values.length];
            for (double predicted : predictions) {
                shares[(int) predicted] += 1.0 / n;
            }
        } else if ((double) n * n > MOST_PAIRS) {
            int count = (int) (MOST_PAIRS / n);
            double[] sorted = Arrays.stream(predictions).sorted().toArray();
            double start = context.derive("pairs").random().nextDouble();
            values = IntStream.range(0, count)
                    .mapToDouble(k -> sorted[(int) ((k + start) * n / count)])
                    .toArray();
            Arrays.fill(shares, 1.0 / count);
        }
        double[] byRow = new double[n];
        for (int row = 0; row < n; row++) {
            for (int k = 0; k < values.length; k++) {
                byRow[row] += shares[k] * Evaluation.loss(loss, sample.y(row), values[k], sample, row);
            }
        }
        return Stats.mean(byRow);
    }
}
