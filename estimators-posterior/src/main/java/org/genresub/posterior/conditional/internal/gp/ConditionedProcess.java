package org.genresub.posterior.conditional.internal.gp;

/** A Gaussian process that has seen a sample with one target or several. */
public interface ConditionedProcess {
    /** Each target's mean at a point. */
    double[] means(GpInputs.Point point);

    /** What it would predict for each target of a row, were that left out. */
    double[] heldOutMeans(int row);

    /** The variance that it expects of the first target there. */
    double heldOutVariance(int row);
}
