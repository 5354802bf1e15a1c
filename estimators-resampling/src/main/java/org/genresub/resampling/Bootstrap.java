package org.genresub.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.resampling.internal.split.SplitLists;
import org.genresub.resampling.internal.split.Strata;

/** The bootstrap estimators. Classes are resampled apart, so that every resample has the sample's class sizes. */
record Bootstrap(BootstrapRule rule, int resamples) implements Refitting {
    private static final double MOST_PAIRS = 4e8;

    /** A loss that needs whole rows meets at most this many pairs of a target and a row. */
    private static final int MOST_ROW_PAIRS = 1 << 20;

    @Override
    public Optional<IntUnaryOperator> observations(Problem problem, Context context) {
        return Optional.empty();
    }

    /** The .632 rules mix two mean losses, and so have no rows. */
    @Override
    public Optional<WeightedRows> rows(Problem problem, Context context) {
        return rule == BootstrapRule.OUT_OF_BAG ? Refitting.super.rows(problem, context) : Optional.empty();
    }

    @Override
    public Estimate estimate(Problem problem, Metric metric, Context context) {
        return rule == BootstrapRule.OUT_OF_BAG
                ? Refitting.super.estimate(problem, metric, context)
                : MetricEstimates.of(this, problem, metric, context);
    }

    @Override
    public Splitter splitter() {
        return this::resamples;
    }

    private List<Split> resamples(Dataset sample, Context context) {
        Strata strata = new Strata(sample);
        return SplitLists.of(resamples, index -> {
            RandomStream random = context.derive("resamples").derive(index).random();
            int[] copies = new int[strata.count()];
            for (int[] stratum : strata.shuffledStrata(random)) {
                for (int k = 0; k < stratum.length; k++) {
                    copies[stratum[random.nextInt(stratum.length)]]++;
                }
            }
            return strata.split("resample " + (index + 1) + " of " + resamples, unit -> copies[unit]);
        });
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {
        Dataset sample = problem.sample();
        Traits.require(this, sample);
        HeldOut.MeanLosses heldOut = heldOut(problem, context).losses(context);
        long untested = Arrays.stream(heldOut.byRow()).filter(Double::isNaN).count();
        if (untested == sample.rows()) {
            throw new BadInputException("No bootstrap resample left a row out. Use more resamples, or more rows.");
        }

        if (untested > 0) {
            context.warn(WarningCode.NEVER_LEFT_OUT.of("The bootstrap never left out " + Words.count(untested, "row")
                    + ", which its out-of-bag error therefore omits."));
        }
        double outOfBag = HeldOutEstimates.ofLosses(sample, heldOut.byRow()).value();
        double[] predictions = problem.predictions();
        double training = Evaluation.meanLoss(problem.loss(), problem.rows());
        double value = switch (rule) {
            case OUT_OF_BAG -> outOfBag;
            case POINT_632 -> 0.368 * training + 0.632 * outOfBag;
            case OPTIMISM -> throw new AssertionError("Optimism is an estimator of its own.");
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
        if (loss.needsRows() || sample.has(Trait.WEIGHTS)) {
            return noInformationByRows(problem, context);
        }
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

    /** γ with weights and whole rows: each row meets the target of the row s places on, for every s or a random share. */
    private static double noInformationByRows(Problem problem, Context context) {
        Dataset sample = problem.sample();
        int n = sample.rows();
        int width = sample.targetCount();
        RandomStream random = context.derive("pairs").random();
        int[] order = random.permutation(n);
        int[] shifts = Arrays.copyOf(random.permutation(n), Math.max(1, Math.min(n, MOST_ROW_PAIRS / n)));
        int[] rows = new int[n * shifts.length];
        double[] weights = new double[rows.length];
        double[] targets = new double[rows.length * width];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = order[k % n];
            int other = order[(k % n + shifts[k / n]) % n];
            weights[k] = sample.weight(rows[k]) * sample.weight(other);
            for (int j = 0; j < width; j++) {
                targets[k * width + j] = sample.y(other, j);
            }
        }
        return Evaluation.meanLoss(
                problem.loss(), problem.rows().select(rows, weights).withTargets(targets));
    }
}
