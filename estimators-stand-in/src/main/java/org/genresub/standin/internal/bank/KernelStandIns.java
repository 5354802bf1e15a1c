package org.genresub.standin.internal.bank;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.internal.learn.Ridge;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/** Ridge regressions with a round Gaussian kernel. */
final class KernelStandIns {
    /** A larger fit is confined to the span of {@link #RANK} of its rows, which makes its cost linear in the rows. */
    private static final int MOST_EXACT_ROWS = 800; // cost

    private static final int RANK = 256; // cost

    /** A kernel is exp(−rate · squared distance), in units of the columns' total variance. */
    private static final double[] RATES = {0.15, 1}; // judgement

    private static final double[] PENALTIES = {0.003, 0.03, 0.3, 3}; // judgement

    private KernelStandIns() {}

    /** One family for each width. */
    static List<StandInFamily> all() {
        return Arrays.stream(RATES)
                .<StandInFamily>mapToObj(rate -> (training, context) -> fit(training, rate))
                .toList();
    }

    private static List<StandIn> fit(Training training, double rate) {
        double[][] axes = training.design().axes;
        double[] norms = Triangles.columnSquares(axes);
        double slope = rate / (Stats.mean(Arrays.copyOf(norms, training.design().rows())) + 1e-12);
        IntFunction<double[]> kernelOfRow = row -> {
            double[] values = VectorMath.combination(Triangles.column(axes, row), axes);
            for (int k = 0; k < values.length; k++) {
                values[k] = -slope * Math.abs(norms[row] + norms[k] - 2 * values[k]);
            }
            VectorMath.exp(values, values.length);
            return values;
        };
        int[] train = training.train();
        int rank = train.length <= MOST_EXACT_ROWS ? train.length : RANK;
        int[] basis = IntStream.range(0, rank)
                .map(k -> train[(int) ((long) k * train.length / rank)])
                .toArray();
        double[][] kernel = Arrays.stream(basis).mapToObj(kernelOfRow).toArray(double[][]::new);
        if (rank == train.length) {
            return training.answers(
                    Ridge.onKernel(
                            Stats.select(kernel, train),
                            training.targets(),
                            training.weights(),
                            training.holdsOut(),
                            PENALTIES),
                    kernel);
        }
        Cholesky.solveTransposed(Ridge.factorised(Stats.select(kernel, basis), k -> 1e-8), kernel);
        return training.ridges(kernel, training.targets(), PENALTIES);
    }
}
