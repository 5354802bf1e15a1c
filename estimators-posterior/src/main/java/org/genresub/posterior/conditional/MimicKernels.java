package org.genresub.posterior.conditional;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.SizeLimit;
import org.genresub.posterior.conditional.internal.mimic.Margin;
import org.genresub.posterior.conditional.internal.mimic.WhitenedKernel;
import org.jspecify.annotations.Nullable;

/**
 * Kernels whose draws resemble new rows. Each is an equal mixture of two Gaussians with the sample's own correlations
 * and a method-of-moments width: one on the columns as they are, and one on
 * their normal scores, which keeps each column's skew, gaps and ties. A column that is nearly a linear
 * combination of others stays so, columns with few distinct values stay on those
 * values, and indicators and constant columns are not moved.
 */
public final class MimicKernels implements KernelEstimator {
    /** The default for how far draws may pass a column's range. */
    public static final double DEFAULT_REACH = 0.5;

    private final double reach;

    private MimicKernels(double reach) {
        this.reach = reach;
    }

    /** Returns the kernels with the default reach. */
    public static MimicKernels of() {
        return of(DEFAULT_REACH);
    }

    /**
     * Returns the kernels with a given reach.
     *
     * @param reach from 0, which keeps every draw inside each column's observed range, to 1, which continues each
     *     column's tails at their full slope
     */
    public static MimicKernels of(double reach) {
        if (!(reach >= 0 && reach <= 1)) {
            throw new BadInputException("The kernels' reach must be between 0 and 1, not " + reach + ".");
        }
        return new MimicKernels(reach);
    }

    @Override
    public Kernels fit(Dataset sample, Context context) {
        SizeLimit.require(sample, "The mimic kernel");
        int[] columns = IntStream.range(0, sample.dimension())
                .filter(j -> !sample.isIndicator(j) && Stats.sd(sample.column(j)) > 0)
                .toArray();
        if (columns.length == 0) {
            return KernelEstimator.none().fit(sample, context);
        }
        double[] normalScores = Margin.normalScores(sample.rows());
        List<Margin> margins = Arrays.stream(columns)
                .mapToObj(j -> new Margin(sample.column(j), normalScores, reach))
                .toList();
        return new Mixture(
                columns,
                margins,
                kernel(sample, columns, k -> margins.get(k)::standardise, context.derive("values")),
                kernel(sample, columns, k -> margins.get(k)::score, context.derive("scores")));
    }

    private static WhitenedKernel kernel(
            Dataset sample, int[] columns, IntFunction<DoubleUnaryOperator> scale, Context context) {
        double[][] scaled = new double[columns.length][];
        Arrays.setAll(
                scaled,
                k -> Arrays.stream(sample.column(columns[k]))
                        .map(scale.apply(k))
                        .toArray());
        return new WhitenedKernel(scaled, context);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MimicKernels kernels && Double.compare(reach, kernels.reach) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(reach);
    }

    /** The first uniform number chooses the scale, and the others make the step. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Mixture(int[] columns, List<Margin> margins, WhitenedKernel onValues, WhitenedKernel onScores)
            implements Kernels {

        @Override
        public int cubeDimension() {
            return columns.length + 1;
        }

        @Override
        public void move(int row, double[] u, double[] point) {
            boolean scores = u[0] < 0.5;
            double[] normals = new double[columns.length];
            Arrays.setAll(normals, k -> Normal.quantile(u[k + 1]));
            double[] draw = normals.clone();
            (scores ? onScores : onValues).move(row, draw);
            for (int k = 0; k < columns.length; k++) {
                Margin margin = margins.get(k);
                point[columns[k]] = scores ? margin.fromScore(draw[k]) : margin.fromStandardised(draw[k]);
                draw[k] = margin.standardise(point[columns[k]]);
            }
            onValues.restoreRelations(
                    row,
                    draw,
                    normals,
                    (k, z) -> point[columns[k]] = margins.get(k).fromRelation(z));
        }

        @Override
        public Map<String, Object> details() {
            return ImmutableMap.of("sigma", onValues.sigma(), "sigma_on_scores", onScores.sigma());
        }
    }
}
