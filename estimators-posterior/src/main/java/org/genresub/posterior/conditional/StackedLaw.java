package org.genresub.posterior.conditional;

import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.shape.Survey;
import org.genresub.posterior.conditional.internal.stack.ClassStack;
import org.genresub.posterior.conditional.internal.stack.NumberStack;

/**
 * The law of y given x from Gaussian processes and extremely randomised trees, for numbers and for classes. It never
 * looks at the model. Both members predict each row as if it were held out, with no refit. Those predictions decide the
 * mix, and then the class probabilities, or the spread and shape of a number. Where all targets are counts, or all are
 * positive, so are the law's draws.
 *
 * @since 1.1.0
 */
public final class StackedLaw implements PredictiveLaw {
    private static final int FEWEST_ROWS = 4;
    private static final StackedLaw INSTANCE = new StackedLaw();

    private StackedLaw() {}

    /** Returns the law. */
    public static StackedLaw of() {
        return INSTANCE;
    }

    @Override
    public FittedLaw fit(Dataset sample, Predictor model, Context context) {
        if (sample.rows() < FEWEST_ROWS) {
            throw new BadInputException("The stacked law, which conditional uses, needs at least " + FEWEST_ROWS
                    + " rows to tell signal from noise, and there are only " + sample.rows() + ".");
        }
        return context.shared(FittedLaw.class, shared -> fit(Survey.of(sample, shared), shared), sample);
    }

    private static FittedLaw fit(Survey survey, Context context) {
        if (survey.rows().task() == Task.CLASSIFICATION) {
            return new ClassStack(survey, context);
        }
        if (Stats.sd(survey.rows().targets()) == 0) {
            Distribution certain = Distribution.normal(survey.rows().y(0), 0);
            return x -> certain;
        }
        return new NumberStack(survey, context);
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS;
    }
}
