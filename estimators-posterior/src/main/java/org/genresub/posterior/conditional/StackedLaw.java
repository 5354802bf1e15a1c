package org.genresub.posterior.conditional;

import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.SizeLimit;
import org.genresub.posterior.conditional.internal.shape.Survey;
import org.genresub.posterior.conditional.internal.stack.ClassStack;
import org.genresub.posterior.conditional.internal.stack.NumberStack;
import org.genresub.posterior.conditional.internal.stack.ThreadedLaw;

/**
 * The law of y given x from Gaussian processes and extremely randomised trees, for numbers and for classes. It never
 * looks at the model. Both members predict each row as if it were held out, with no refit. Those predictions decide the
 * mix, and then the class probabilities, or the spread and shape of a number. Where all targets are counts, or all are
 * positive, so are the law's draws.
 *
 * @since 1.1.0
 */
public final class StackedLaw implements PredictiveLaw {

    private static final StackedLaw INSTANCE = new StackedLaw();

    private StackedLaw() {}

    /** Returns the law. */
    public static StackedLaw of() {
        return INSTANCE;
    }

    @Override
    public FittedLaw fit(Dataset sample, Predictor model, Context context) {
        SizeLimit.requireRows(sample, "The stacked law, which conditional uses,");
        return context.shared(
                FittedLaw.class, shared -> new ThreadedLaw(fit(Survey.of(sample, shared), shared), shared), sample);
    }

    private static FittedLaw fit(Survey survey, Context context) {
        return ofConstant(survey.rows())
                .orElseGet(() -> survey.rows().task() == Task.CLASSIFICATION
                        ? new ClassStack(survey, context)
                        : new NumberStack(survey, context));
    }

    /** The law of a number that never varies. */
    static Optional<FittedLaw> ofConstant(Dataset sample) {
        return sample.task() == Task.REGRESSION && Stats.sd(sample.targets()) == 0
                ? Optional.of(x -> Distribution.normal(sample.y(0), 0))
                : Optional.empty();
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS;
    }
}
