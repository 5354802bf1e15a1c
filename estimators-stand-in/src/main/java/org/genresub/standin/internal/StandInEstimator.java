package org.genresub.standin.internal;

import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.run.Sharing;
import org.genresub.core.internal.run.UnseenRowsEstimator;
import org.genresub.core.internal.warning.SmoothingLimits;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.standin.internal.bank.StandInBank;
import org.genresub.standin.internal.explain.Explanation;
import org.genresub.standin.internal.explain.Probes;

/**
 * Explains a model by cheap learners, and cross-validates those in its place. The model is asked nothing beyond its own
 * rows and the rows of the estimator {@code draws}.
 */
record StandInEstimator(ErrorEstimator draws, StandInBank.Settings settings) implements UnseenRowsEstimator {
    /** What the stand-ins miss does not shrink with n, so the interval is never narrower than for so many rows. */
    private static final double MOST_ROWS = 4000; // judgement

    /** The same for the unexplained part: a model that is all unexplained leaves the doubt of so few rows. */
    private static final double UNEXPLAINED_ROWS = 30; // judgement

    StandInEstimator {
        if (draws.refits()) {
            throw new BadInputException(
                    "stand-in needs an estimator that does not refit as its draws, such as conditional.");
        }
        if (!settings.builtIn() && settings.learners().isEmpty()) {
            throw new BadInputException("stand-in has no stand-ins. Name some as its learners, or leave built-in on.");
        }
        if (!settings.learners().stream().allMatch(Learner::canRefit)) {
            throw new BadInputException(
                    "A stand-in must be fitted again and again, which cannot be done for a model that was fitted elsewhere. Name other learners.");
        }
    }

    @Override
    public WeightedRows unseenRows(Problem problem, Context given) {
        Context context = Sharing.of(given);
        WeightedRows drawn = drawn(problem, context);
        WeightedRows rows = explanation(problem, drawn, context).rows();
        return problem.sample().has(Trait.UNLABELLED_ROWS) && draws.handles(Trait.UNLABELLED_ROWS)
                ? UnseenRowsEstimator.weightedLike(drawn, rows)
                : rows;
    }

    @Override
    public Estimate completed(Estimate plain, RowFigure figure, Problem problem, Context context) {
        Explanation explanation = explanation(problem, drawn(problem, context), context);
        double rows = HeldOutEstimates.effectiveCount(figure.rows());
        double factor =
                Math.sqrt(1 + rows / MOST_ROWS + rows * Math.pow(explanation.unexplained(), 2) / UNEXPLAINED_ROWS);
        Estimate estimate = figure.scale()
                .stretched(plain, factor, factor)
                .withDetail("unexplained", explanation.unexplained())
                .withParts(List.of(new Estimate.Part(
                        this,
                        Estimate.Rows.STOOD_IN,
                        "cross-validation of stand-ins, which are simple learners combined to mimic the model",
                        1,
                        explanation.unexplained())));
        if (!explanation.mayKnowMore()) {
            return estimate;
        }
        context.warn(
                WarningCode.MODEL_UNEXPLAINED.of(
                        "The model does better on its own rows than any mix of simple learners that behaves like it. It may know something that they do not, or only remember its rows, and without a refit"
                                + " nothing can tell which. The figure assumes the worse, and its interval reaches the training error. To settle it, let the model be refitted, or test it on new rows."));
        Estimate training = figure.of().apply(problem.rows());
        return ErrorScale.reaching(
                estimate,
                training.interval()
                        .map(ends -> figure.higherIsBetter() ? ends.upper() : ends.lower())
                        .orElse(training.value()));
    }

    @Override
    public boolean handles(Trait trait) {
        return switch (trait) {
            case GROUPS -> true;
            case VECTOR_TARGET -> false;
            case TIMES -> draws.handles(trait) && settings.splitter().handles(trait);
            case WEIGHTS ->
                draws.handles(trait) && settings.learners().stream().allMatch(learner -> learner.handles(trait));
            case GAPS, UNLABELLED_ROWS -> draws.handles(trait);
        };
    }

    private WeightedRows drawn(Problem problem, Context context) {
        return draws.rows(problem, SmoothingLimits.forPointsAlone(context))
                .orElseThrow(() -> new BadInputException(
                        "stand-in needs an estimator that makes rows as its draws, such as conditional."));
    }

    private Explanation explanation(Problem problem, WeightedRows drawn, Context context) {
        Dataset sample = problem.sample();
        return context.derive("stand-in")
                .shared(
                        Explanation.class,
                        own -> {
                            Probes probes =
                                    Probes.of(drawn, own.derive("probes").random());
                            StandInBank bank = own.shared(
                                    StandInBank.class,
                                    shared -> StandInBank.fit(sample, probes.points(), settings, shared),
                                    settings,
                                    sample,
                                    probes.digest());
                            return new Explanation(bank, problem.rows(), probes.answered());
                        },
                        this,
                        sample,
                        problem.model(),
                        drawn);
    }
}
