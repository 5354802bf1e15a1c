package org.genresub.posterior.conditional;

import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Trait;
import org.genresub.posterior.conditional.internal.draw.SpanKernels;
import org.genresub.posterior.conditional.internal.draw.TurnedKernels;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * Kernels whose draws could be real rows. What holds in every row of the sample holds in every draw: a column's codes or
 * whole numbers, its sign and evident bounds, 0/1 columns of which one is set, and linear relations, as nearly as in the
 * sample. Text features move among their observed labels, and a draw has the gaps of the row that it comes from.
 * With clearly more columns than rows, draws lie about the span of the rows, and keep only the relations that are exact.
 *
 * @since 1.1.0
 */
public final class LifelikeKernels implements KernelEstimator {
    private static final LifelikeKernels INSTANCE = new LifelikeKernels();

    private LifelikeKernels() {}

    /** Returns the kernels. */
    public static LifelikeKernels of() {
        return INSTANCE;
    }

    @Override
    public Kernels fit(Dataset sample, Context context) {
        Survey survey = Survey.of(sample, context);
        if (survey.shape().labels().isEmpty() && survey.shape().numbers().isEmpty()) {
            return KernelEstimator.none().fit(sample, context);
        }
        return survey.isWide() ? new SpanKernels(sample, survey, context) : TurnedKernels.fit(survey, context.random());
    }

    @Override
    public boolean movesLabels() {
        return true;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS;
    }
}
