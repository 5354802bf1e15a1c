package org.genresub.resampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;

/** Refits a model on many splits and gathers each row's losses from the fits that did not see it. */
final class HeldOutLosses {
    /** Splits run in parallel in waves, which bounds the memory, and are added up in order. */
    private static final int WAVE = 64;

    private final double[] sums;
    private final int[] counts;
    private int emptySplits;

    HeldOutLosses(Problem problem, int splits, IntFunction<Split> splitOf, Context context) {
        Learner learner = learner(problem);
        Dataset sample = problem.sample();
        sums = new double[sample.rows()];
        counts = new int[sample.rows()];
        warnOfLoneMembers(sample, context);
        List<String> warnings = new ArrayList<>();
        int wave = Math.max(8, Math.min(WAVE, (1 << 23) / sample.rows()));
        for (int first = 0; first < splits; first += wave) {
            int offset = first;
            Result[] results = new Result[Math.min(wave, splits - first)];
            Context serial = splits == 1 ? context : context.withThreads(1);
            context.forEach(
                    results.length,
                    k -> results[k] = run(
                            problem,
                            learner,
                            splitOf.apply(offset + k),
                            serial.derive("refit").derive((long) offset + k)));
            for (Result result : results) {
                emptySplits += result.rows.length == 0 ? 1 : 0;
                result.warnings.stream().findFirst().ifPresent(warnings::add);
                for (int k = 0; k < result.rows.length; k++) {
                    sums[result.rows[k]] += result.losses[k];
                    counts[result.rows[k]]++;
                }
            }
        }
        if (!warnings.isEmpty()) {
            context.warn("The model warned in " + warnings.size() + " of " + Words.count(splits, "refit")
                    + ". The first said: " + warnings.get(0));
        }
    }

    static Learner learner(Problem problem) {
        return problem.learner()
                .orElseThrow(
                        () -> new BadInputException(
                                "This estimator refits the model, which cannot be done for one fitted elsewhere. Use an estimator that needs no refit, such as conditional."));
    }

    /** The mean held-out loss of each row that was ever held out, in row order. */
    double[] means() {
        return IntStream.range(0, sums.length)
                .filter(row -> counts[row] > 0)
                .mapToDouble(row -> sums[row] / counts[row])
                .toArray();
    }

    int emptySplits() {
        return emptySplits;
    }

    private static void warnOfLoneMembers(Dataset sample, Context context) {
        int[] members = sample.task() == Task.CLASSIFICATION ? Stats.classCounts(sample) : new int[0];
        List<String> lone = IntStream.range(0, members.length)
                .filter(c -> members[c] == 1)
                .mapToObj(sample.classes()::get)
                .toList();
        if (!lone.isEmpty()) {
            context.warn("A class with one member (" + Words.clip(Words.join(lone, "and"))
                    + ") cannot be both learnt and tested, so resampling says nothing useful about it.");
        }
    }

    private static Result run(Problem problem, Learner learner, Split split, Context context) {
        List<String> warnings = new ArrayList<>();
        if (split.test().length == 0) {
            return new Result(split.test(), new double[0], warnings);
        }
        try {
            // A store of its own, since nothing fitted to this split is of use to another.
            Predictor model = learner.fit(
                    problem.sample().select(split.train()),
                    context.withSharedWork().withWarningsTo(warnings::add));
            Dataset test = problem.sample().select(split.test());
            return new Result(
                    split.test(),
                    Evaluation.losses(problem.loss(), test, Evaluation.predictions(model, test)),
                    warnings);
        } catch (RuntimeException e) {
            throw Failures.prefixed("In " + split.name() + ": ", e);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Result(int[] rows, double[] losses, List<String> warnings) {}
}
