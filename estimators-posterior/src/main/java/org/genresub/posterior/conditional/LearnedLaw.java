package org.genresub.posterior.conditional;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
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
import org.genresub.core.internal.text.Failures;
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
                shared -> StackedLaw.ofConstant(sample).orElseGet(() -> fit(sample, shared)),
                learner,
                sample);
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
            throw Failures.prefixed("The law's model could not be fitted. ", e);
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
