package org.genresub.kernels.internal.mpe;

/** The part of an mpe step that involves pairs of points. */
interface PairSums {
    /**
     * Sums over the pairs under the current kernels.
     *
     * @param totals holds n − 1 for each point j on entry, and Z_j on return
     * @param local receives Σ_j (ρ_ij / Z_j) (z_j − z_i)(z_j − z_i)ᵀ for each point i, packed like the kernels
     */
    void sum(double[] totals, double[] local);
}
