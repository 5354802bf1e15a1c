package org.genresub.kernels.internal.space;

import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Trait;
import org.genresub.core.support.Gaps;

/** Kernels that are fitted to the sample with its gaps filled. A draw adds a step to its row, so a gap stays a gap. */
public interface FilledKernels extends KernelEstimator {
    Kernels fitComplete(Dataset sample, Context context);

    @Override
    default Kernels fit(Dataset sample, Context context) {
        return fitComplete(Gaps.filled(sample), context);
    }

    @Override
    default boolean handles(Trait trait) {
        return trait == Trait.GAPS;
    }
}
