package org.genresub.core.internal.run;

import java.util.function.ToDoubleBiFunction;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Setting;

/** The estimator {@code test}: the sample's rows are ones that the model has never seen, so its answers at them are all that is needed. */
public record TestRows() implements UnseenRowsEstimator {
    /** A refit that is nearer to the model than this share of its error is the model. */
    private static final double SAME = 1e-9;

    @Override
    public WeightedRows unseenRows(Problem problem, Context context) {
        if (context.shared(Boolean.class, c -> isFittedHere(problem, c), problem.model(), problem.sample())) {
            context.warn(new Warning(
                    "own-rows",
                    "A fit to these rows gives this very model, so it has seen them, and the figure of test is its training error, which is too hopeful. Give rows that it has never seen, or leave out "
                            + Setting.of("estimator", "test") + "."));
        }
        return problem.rows();
    }

    /** These rows share no training rows, and the model is the final one, so their interval needs no widening. */
    @Override
    public Estimate completed(Estimate estimate, RowFigure figure, Problem problem, Context context) {
        return figure.scale().stretched(estimate, 1 / HeldOutEstimates.WIDENING, 1 / HeldOutEstimates.WIDENING);
    }

    @Override
    public boolean handles(Trait trait) {
        return trait != Trait.UNLABELLED_ROWS;
    }

    private static boolean isFittedHere(Problem problem, Context context) {
        Dataset sample = problem.sample();
        return problem.learner()
                .flatMap(learner -> EstimatorRun.attempt(
                                c -> Evaluation.answer(
                                        learner.fit(sample.select(Stats.range(sample.rows())), c), sample, true),
                                context.derive("model"))
                        .value())
                .filter(refit -> areSame(problem.rows(), refit))
                .isPresent();
    }

    private static boolean areSame(WeightedRows own, WeightedRows refit) {
        boolean chances = own.hasProbabilities() && refit.hasProbabilities();
        ToDoubleBiFunction<WeightedRows, Integer> answer =
                (rows, row) -> chances ? rows.probability(row, 0) : rows.prediction(row);
        return own.mean(row -> Math.pow(answer.applyAsDouble(own, row) - answer.applyAsDouble(refit, row), 2))
                <= SAME * own.mean(row -> Math.pow(own.prediction(row) - own.target(row), 2));
    }
}
