package org.genresub.kernels.internal.mpe;

import com.google.common.base.Suppliers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.kernels.Scale;
import org.genresub.kernels.internal.space.FilledKernels;
import org.genresub.kernels.internal.space.KernelCoordinates;

/**
 * The maximum pseudo-likelihood kernels, iterated in whitened coordinates from the solution for λ → ∞.
 *
 * <p>With ρ_ij = p_ij / λ and Z_j = n − 1 + Σ_{i≠j} ρ_ij, the weight w_ij is 1/Z_j + ρ_ij/Z_j. The first part needs only
 * the weighted mean and scatter of the sample. The second is left to {@link PairSums}. On collinear columns the density
 * is taken within the subspace that the data span.
 */
public record Mpe(Scale scale, double lambda, double tolerance, int maxSteps, Algorithm algorithm)
        implements FilledKernels {
    /** Each step factorises n matrices; beyond this many operations a fit would take hours. */
    private static final double MOST_WORK_PER_STEP = 2e10;

    public enum Algorithm {
        BY_SIZE,
        DENSE,
        SPARSE
    }

    @Override
    public Kernels fitComplete(Dataset sample, Context context) {
        KernelCoordinates.requireNeighbours(sample);
        requireRoom(sample);
        int n = sample.rows();
        KernelCoordinates frame = KernelCoordinates.whitened(sample, scale, context);
        if (frame.rank() == 0) {
            return KernelEstimator.none().fit(sample, context);
        }
        PointSet points = new PointSet(frame.of(Stats.range(n)), frame.rank());
        MpeState state = new MpeState(points, Math.log(lambda) + frame.logVolume());
        PairSums pairs = pairSums(state, context);
        int steps = 0;
        do {
            state.step(pairs);
            steps++;
        } while (state.change() >= tolerance && steps < maxSteps);
        boolean converged = state.change() < tolerance;
        if (!converged) {
            context.warn(WarningCode.NOT_CONVERGED.of("The mpe kernels had not settled after "
                    + Words.count(steps, "step") + ". Raise max-steps or lambda, or use chi kernels."));
        }
        if (state.hasCollapsed()) {
            context.warn(
                    WarningCode.ZERO_WIDTH.of(
                            "The mpe kernels shrank to almost nothing, as they do where rows repeat or lambda is tiny for the data's units, so they hardly smooth."));
        }
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("steps", steps);
        details.put("converged", converged);
        return Kernels.gaussian(frame.matrices(frame.rank(), roots(state, frame)), details);
    }

    private PairSums pairSums(MpeState state, Context context) {
        if (algorithm == Algorithm.BY_SIZE ? DensePairSums.suits(state.points) : algorithm == Algorithm.DENSE) {
            return new DensePairSums(state);
        }
        Supplier<PairSums> sparse = Suppliers.memoize(() -> new SparsePairSums(state, tolerance, context));
        return algorithm == Algorithm.BY_SIZE && state.points.dimension == 1
                ? new LinePairSums(state, sparse)
                : sparse.get();
    }

    private static void requireRoom(Dataset sample) {
        int n = sample.rows();
        double columns = (double) IntStream.range(0, sample.dimension())
                .filter(j -> !sample.isIndicator(j))
                .count();
        double rank = Math.min(columns, n - 1);
        double doubles = n * rank * (columns + rank + 4);
        String work = "Fitting mpe kernels, a full matrix for each of " + Words.count(n, "row") + " in "
                + Words.count((long) columns, "column") + ",";
        String alternative = "Use chi or moments kernels, which need no matrix.";
        Memory.require(doubles, work, alternative);
        if (n * rank * rank * columns > MOST_WORK_PER_STEP / 2) {
            throw new BadInputException(work + " would take " + Memory.size(doubles) + " and "
                    + Numbers.rounded(n * rank * rank * columns, 2) + " operations. " + alternative);
        }
    }

    private static double[] roots(MpeState state, KernelCoordinates frame) {
        PointSet points = state.points;
        int r = points.dimension;
        double[] roots = new double[points.rows * r * frame.width()];
        double[] lower = new double[state.entries];
        for (int row = 0; row < points.rows; row++) {
            state.factor(points.pointOfRow[row], lower);
            for (int a = 0, entry = 0; a < r; a++) {
                for (int b = 0; b <= a; b++) {
                    frame.addAxis(a, lower[entry++], roots, (row * r + b) * frame.width());
                }
            }
        }
        return roots;
    }
}
