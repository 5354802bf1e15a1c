package org.genresub.kernels.internal.curvature;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.genresub.core.GenresubException;

/**
 * How the loss bends at one row.
 *
 * @param bends the Hessian's eigenvalues that are clearly above 0, with their directions, from the largest down
 * @param jumps whether the model has a jump or a sharp corner beside the row
 * @param level whether the model does not change at all beside the row
 */
record RowCurvature(List<Bend> bends, boolean jumps, boolean level) {
    /** An eigenvalue must be this many times the difference between the Hessians at the two steps. */
    private static final double CLEARANCE = 3;

    /** The model is rough where a fourth difference passes this share of its change. A jump gives at least a half. */
    private static final double ROUGH = 0.25;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Bend(double size, double[] direction) {}

    /** From the losses, and each target's predictions, on the stencil that begins at {@code start}. */
    static RowCurvature of(Stencil stencil, double[] losses, double[][] predictions, int start) {
        boolean jumps = false;
        boolean level = true;
        for (double[] values : predictions) {
            double change = stencil.largestChange(values, start);
            jumps |= stencil.largestRoughness(values, start) > ROUGH * change + 1e-12 * Math.abs(values[start]);
            level &= change == 0;
        }
        return new RowCurvature(jumps ? List.of() : bends(stencil, losses, start), jumps, level);
    }

    /** Richardson's extrapolation makes the Hessian exact for a loss of degree up to 5 in the point. */
    private static List<Bend> bends(Stencil stencil, double[] losses, int start) {
        DMatrixRMaj hessian = stencil.hessian(losses, start, 1);
        DMatrixRMaj change = CommonOps_DDRM.subtract(hessian, stencil.hessian(losses, start, 0), null);
        CommonOps_DDRM.addEquals(hessian, 1.0 / 3, change);
        double doubt = CLEARANCE * NormOps_DDRM.normF(change) + 1e-9 * Math.abs(losses[start]);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(hessian.numRows, true, true);
        if (!eigen.decompose(hessian)) {
            throw new GenresubException("The loss's curvature could not be decomposed. Rescale the target.");
        }
        return IntStream.range(0, hessian.numRows)
                .mapToObj(k -> new Bend(eigen.getEigenvalue(k).real, eigen.getEigenVector(k).data))
                .filter(bend -> bend.size() > doubt)
                .sorted(Comparator.comparingDouble(Bend::size).reversed())
                .toList();
    }

    double largest() {
        return bends.isEmpty() ? 0 : bends.get(0).size();
    }
}
