package org.genresub.resampling;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GenresubException;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.SplitChecks;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.jspecify.annotations.Nullable;

/**
 * What a model predicts for the rows that it did not see, over many splits. Each refit is shared work, so that losses,
 * metrics and estimators that ask for the same split fit it once.
 */
record HeldOut(Problem problem, List<Split> splits) {
    /** Splits run in parallel in waves, which bounds the memory, and are taken in order. */
    private static final int WAVE = 64;
    /** Above this many rows in all splits, refits are made again and not kept. */
    private static final double MOST_KEPT = 3e7;

    /** Where held-out rows are pooled, this share of the refits may fail. */
    private static final double MOST_FAILED = 0.1;

    /** One refit's answers at its test rows, of which there are none if it failed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Refit(
            int[] rows,
            double[] predictions,
            double @Nullable [] probabilities,
            double[] classShares,
            List<Warning> warnings,
            @Nullable GenresubException failure) {}

    /** Each row's mean held-out loss, or NaN if it was never held out, and how many splits had no test row. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record MeanLosses(double[] byRow, int emptySplits) {}

    static Learner learner(Problem problem) {
        return problem.learner()
                .orElseThrow(
                        () -> new BadInputException(
                                "This estimator refits the model, which cannot be done for one fitted elsewhere. Use an estimator that needs no refit, such as conditional."));
    }

    MeanLosses losses(Context context) {
        Dataset sample = problem.sample();
        double[] sums = new double[sample.rows()];
        int[] counts = new int[sample.rows()];
        int[] empty = {0};
        forEachSplit(context, MOST_FAILED, tested -> {
            empty[0] += tested.rows().length == 0 ? 1 : 0;
            for (int k = 0; k < tested.rows().length; k++) {
                sums[tested.rows()[k]] += tested.losses()[k];
                counts[tested.rows()[k]]++;
            }
        });
        Arrays.setAll(sums, row -> sums[row] / counts[row]);
        return new MeanLosses(sums, empty[0]);
    }

    /** Shows each split's losses to the action, in order. */
    void forEachSplit(Context context, Consumer<SplitLosses> action) {
        forEachSplit(context, 0, action);
    }

    private void forEachSplit(Context context, double mayFail, Consumer<SplitLosses> action) {
        Dataset sample = problem.sample();
        forEach(
                context,
                mayFail,
                false,
                (split, answers) -> action.accept(new SplitLosses(
                        sample,
                        answers.rows,
                        answers.rows.length == 0
                                ? new double[0]
                                : Evaluation.losses(
                                        problem.loss(),
                                        WeightedRows.atRows(
                                                sample, answers.rows, answers.predictions, answers.probabilities)))));
    }

    /** Shows the answers of each split that tests a row to the action, in order. */
    void forEachTest(Context context, Consumer<WeightedRows> action) {
        forEach(context, MOST_FAILED, false, (split, answers) -> {
            if (answers.rows.length > 0) {
                action.accept(WeightedRows.atRows(
                        problem.sample(), answers.rows, answers.predictions, answers.probabilities));
            }
        });
    }

    /** Shows each split with its refit's answers at all rows, those that it was fitted to included. */
    void forEachAtAllRows(Context context, BiConsumer<Split, WeightedRows> action) {
        forEach(
                context,
                MOST_FAILED,
                true,
                (split, answers) -> action.accept(
                        split,
                        WeightedRows.atRows(
                                problem.sample(), answers.rows, answers.predictions, answers.probabilities)));
    }

    /** All held-out answers. Those of one row share its weight. */
    PooledRows rows(Context context) {
        Dataset sample = problem.sample();
        List<Refit> all = new ArrayList<>();
        long[] held = {0};
        forEach(context, MOST_FAILED, false, (split, answers) -> {
            held[0] += answers.rows.length;
            Memory.require(
                    (4.0 + 2 * sample.classes().size()) * held[0],
                    "Keeping every held-out prediction",
                    "Use fewer repeats.");
            if (answers.rows.length > 0) {
                all.add(answers);
            }
        });
        int[] origins = Ints.concat(all.stream().map(Refit::rows).toArray(int[][]::new));
        if (origins.length == 0) {
            throw HeldOutEstimates.nothingTested();
        }
        int[] counts = new int[sample.rows()];
        for (int origin : origins) {
            counts[origin]++;
        }
        double[] probabilities = all.stream().anyMatch(answers -> answers.probabilities == null)
                ? null
                : Doubles.concat(all.stream().map(Refit::probabilities).toArray(double[][]::new));
        WeightedRows rows = WeightedRows.atRows(
                        sample,
                        origins,
                        Doubles.concat(all.stream().map(Refit::predictions).toArray(double[][]::new)),
                        probabilities)
                .select(
                        Stats.range(origins.length),
                        Arrays.stream(origins)
                                .mapToDouble(row -> sample.weight(row) / counts[row])
                                .toArray());
        return new PooledRows(
                rows,
                all.stream()
                        .flatMap(refit -> Collections.nCopies(refit.rows.length, refit.classShares).stream())
                        .toList());
    }

    private void forEach(Context context, double mayFail, boolean atAllRows, BiConsumer<Split, Refit> action) {
        Learner learner = learner(problem);
        Dataset sample = problem.sample();
        warnOfLoneMembers(sample, context);
        List<Warning> warnings = new ArrayList<>();
        List<GenresubException> failures = new ArrayList<>();
        int count = splits.size();
        int wave = Math.max(8, Math.min(WAVE, (1 << 23) / sample.rows()));
        Context serial = count == 1 ? context : context.withThreads(1);
        for (int first = 0; first < count; first += wave) {
            int offset = first;
            Refit[] results = new Refit[Math.min(wave, count - first)];
            IntFunction<Context> contexts = k -> serial.derive("refit").derive((long) offset + k);
            learner.expect(sample, splits.subList(first, first + results.length), contexts);
            context.forEach(results.length, k -> {
                Context own = contexts.apply(k);
                Split split = splits.get(offset + k);
                SplitChecks.require(split, sample);
                Function<Context, Refit> refit =
                        c -> refit(learner, split, atAllRows ? Stats.range(sample.rows()) : split.test(), c);
                results[k] = (double) count * sample.rows() > MOST_KEPT
                        ? refit.apply(own)
                        : own.shared(Refit.class, refit, learner, sample, digest(split), atAllRows);
            });
            for (int k = 0; k < results.length; k++) {
                Refit answers = results[k];
                answers.warnings.stream().findFirst().ifPresent(warnings::add);
                if (answers.failure == null) {
                    action.accept(splits.get(first + k), answers);
                } else {
                    failures.add(answers.failure);
                }
            }
            if (failures.size() > mayFail * count) {
                throw failures.get(0);
            }
        }
        if (!failures.isEmpty()) {
            context.warn(WarningCode.REFITS_FAILED.of(failures.size() + " of " + Words.count(count, "refit")
                    + " failed, so the figure comes from the others. It is too hopeful if they failed on rows that are hard to predict. "
                    + failures.get(0).getMessage()));
        }
        if (!warnings.isEmpty()) {
            context.warn(new Warning(
                    warnings.get(0).code(),
                    "The model warned in " + warnings.size() + " of " + Words.count(count, "refit")
                            + ". The first said: " + warnings.get(0)));
        }
    }

    private static HashCode digest(Split split) {
        Hasher hasher = Hashing.murmur3_128().newHasher();
        Arrays.stream(Ints.concat(split.train(), new int[] {-1}, split.test())).forEach(hasher::putInt);
        return hasher.hash();
    }

    private static void warnOfLoneMembers(Dataset sample, Context context) {
        int[] members = sample.task() == Task.CLASSIFICATION ? Stats.classCounts(sample) : new int[0];
        List<String> lone = IntStream.range(0, members.length)
                .filter(c -> members[c] == 1)
                .mapToObj(sample.classes()::get)
                .toList();
        if (!lone.isEmpty()) {
            context.warn(WarningCode.LONE_CLASS.of("A class with one member (" + Words.clip(Words.join(lone, "and"))
                    + ") cannot be both learnt and tested, so resampling says nothing useful about it."));
        }
    }

    private Refit refit(Learner learner, Split split, int[] asked, Context context) {
        List<Warning> warnings = new ArrayList<>();
        if (asked.length == 0) {
            return new Refit(asked, new double[0], null, new double[0], warnings, null);
        }
        try {
            Dataset train = problem.sample().select(split.train());
            // A store of its own, since nothing fitted to this split is of use to another.
            Predictor model = learner.fit(train, context.withSharedWork().withWarningHandler(warnings::add));
            Dataset test = problem.sample().select(asked);
            return new Refit(
                    asked,
                    Evaluation.predictions(model, test),
                    Evaluation.probabilities(model, test),
                    Stats.classShares(train),
                    warnings,
                    null);
        } catch (RuntimeException e) {
            Cancellation.check();
            return new Refit(
                    new int[0],
                    new double[0],
                    null,
                    new double[0],
                    List.of(),
                    Failures.prefixed("In " + split.name() + ": ", e));
        }
    }
}
