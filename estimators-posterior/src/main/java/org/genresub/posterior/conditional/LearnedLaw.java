package org.genresub.posterior.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Split;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Gaps;
import org.genresub.posterior.conditional.internal.SizeLimit;
import org.genresub.posterior.conditional.internal.pool.Folds;
import org.genresub.posterior.conditional.internal.stack.LearnedFit;
import org.jspecify.annotations.Nullable;

/**
 * The law of y given x from any learner. That is fitted to all rows, and to all but each of ten folds. Its answers at the held-out rows
 * decide how far its predictions of a number are trusted and how y scatters around them, or else calibrate its probabilities.
 *
 * @since 1.3.0
 */
public final class LearnedLaw implements PredictiveLaw {
    /** It is warned of if it has so many times the default law's squared error, and loses by so many standard errors. */
    private static final double WEAK_RATIO = 1.2; // judgement

    private static final double WEAK_EVIDENCE = 2; // judgement

    private final Learner learner;

    private LearnedLaw(Learner learner) {
        this.learner = learner;
    }

    /** Returns the law of a learner, which must be able to refit. Gaps are filled for one that does not handle them. */
    public static LearnedLaw of(Learner learner) {
        if (!learner.canRefit()) {
            throw new BadInputException(
                    "The learned law fits its model again and again, which cannot be done for one that was fitted elsewhere. Name another model.");
        }
        return new LearnedLaw(learner);
    }

    @Override
    public FittedLaw fit(Dataset sample, Predictor model, Context context) {
        SizeLimit.requireRows(sample, "The learned law");
        Traits.require("The law's model", learner::handles, sample, Trait.WEIGHTS);
        return context.shared(
                FittedLaw.class,
                shared -> StackedLaw.ofConstant(sample).orElseGet(() -> {
                    FittedLaw fitted = fit(sample, shared);
                    warnIfWeaker(fitted, StackedLaw.of().fit(sample, model, shared), sample, shared);
                    return fitted;
                }),
                learner,
                sample);
    }

    /** A model is charged for its distance from the law, and so for the law's own error. */
    private static void warnIfWeaker(FittedLaw law, FittedLaw usual, Dataset sample, Context context) {
        int[] rows = IntStream.range(0, sample.rows())
                .filter(row -> usual.heldOut(row).isPresent())
                .toArray();
        double[] theirs =
                Arrays.stream(rows).mapToDouble(row -> miss(usual, sample, row)).toArray();
        double[] excess = IntStream.range(0, rows.length)
                .mapToDouble(k -> miss(law, sample, rows[k]) - theirs[k])
                .toArray();
        double ratio = 1 + Stats.mean(excess) / Stats.mean(theirs);
        if (ratio > WEAK_RATIO && Stats.mean(excess) > WEAK_EVIDENCE * Stats.sd(excess) / Math.sqrt(rows.length)) {
            context.warn(
                    WarningCode.WEAK_LAW.of(
                            "On held-out rows the law's own model has " + Numbers.rounded(ratio, 2)
                                    + " times the squared error of the default law. So the figures are likely too gloomy. Use the default law, or a better model."));
        }
    }

    private static double miss(FittedLaw law, Dataset sample, int row) {
        Distribution heldOut = law.heldOut(row).orElseThrow();
        return sample.weight(row)
                * heldOut.classProbabilities()
                        .map(p -> Stats.dot(p, p) + 1 - 2 * p[(int) sample.y(row)])
                        .orElseGet(
                                () -> Math.pow(heldOut.moments().orElseThrow().mean() - sample.y(row), 2));
    }

    private FittedLaw fit(Dataset sample, Context context) {
        Learner ready = sample.has(Trait.GAPS) && !learner.handles(Trait.GAPS) ? Gaps.filledFor(learner) : learner;
        List<Split> folds = Folds.of(sample, context);
        IntFunction<Context> contexts =
                fold -> context.withThreads(1).derive(fold).withSharedWork().withWarningHandler(ofAFold -> {});
        double[][] heldOut = new double[sample.rows()][];
        try {
            ready.expect(sample, folds, contexts);
            context.forEach(folds.size(), fold -> {
                int[] test = folds.get(fold).test();
                Predictor refit = ready.fit(sample.select(folds.get(fold).train()), contexts.apply(fold));
                double[][] outputs = LearnedFit.outputs(Evaluation.answer(refit, sample.select(test), true));
                IntStream.range(0, test.length).forEach(k -> heldOut[test[k]] = outputs[k]);
            });
            Context whole = context.derive("whole")
                    .withWarningHandler(
                            warning -> context.warn(new Warning(warning.code(), "The law's model: " + warning)));
            return new LearnedFit(sample, ready.fit(sample, whole), heldOut);
        } catch (RuntimeException e) {
            Cancellation.check();
            throw Failures.prefixed("The law's own model failed.  ", e);
        }
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || (trait == Trait.WEIGHTS && learner.handles(trait));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LearnedLaw that && learner.equals(that.learner);
    }

    @Override
    public int hashCode() {
        return learner.hashCode();
    }
}
