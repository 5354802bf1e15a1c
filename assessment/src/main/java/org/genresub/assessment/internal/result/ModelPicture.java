package org.genresub.assessment.internal.result;

import java.util.Optional;
import org.genresub.core.KernelMatrices;

/**
 * A model of one or two numeric features on a grid over their ranges, and kernels to draw with it.
 *
 * @param xs the grid along the first feature
 * @param ys the grid along the second; empty for one feature
 * @param predictions at each x for one feature; else at the centre of each cell, with x running fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModelPicture(double[] xs, double[] ys, double[] predictions, Optional<Outlines> outlines) {
    /** Kernels on x or on (x, y), and the label of the estimator that they belong to. */
    public record Outlines(KernelMatrices matrices, String estimator) {}
}
