package org.genresub.assessment.internal.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.agenda.Contender;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;

/**
 * A model of one or two numeric features on a grid over their ranges, and kernels to draw with it.
 *
 * @param xs the grid along the first feature
 * @param ys the grid along the second; empty for one feature
 * @param predictions at each x for one feature; else at the centre of each cell, with x running fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModelPicture(double[] xs, double[] ys, double[] predictions, Optional<Outlines> outlines) {
    private static final int CURVE_POINTS = 200;
    private static final int MAP_CELLS = 44;

    /** Kernels on x or on (x, y), and the label of the estimator that they belong to. */
    public record Outlines(KernelMatrices matrices, String estimator) {}

    static boolean suits(Dataset sample) {
        return sample.dimension() <= 2
                && sample.features().stream().allMatch(Feature::isNumeric)
                && !sample.has(Trait.GAPS)
                && !sample.has(Trait.VECTOR_TARGET);
    }

    static ModelPicture of(Problem problem, List<Contender> contenders, Context context) {
        Dataset sample = problem.sample();
        boolean curve = sample.dimension() == 1;
        double[] xs = grid(sample.column(0), curve ? CURVE_POINTS : MAP_CELLS + 1);
        double[] ys = curve ? new double[0] : grid(sample.column(1), MAP_CELLS + 1);
        double[] points = curve ? xs : new double[2 * MAP_CELLS * MAP_CELLS];
        for (int k = 0; !curve && k < points.length / 2; k++) {
            points[2 * k] = (xs[k % MAP_CELLS] + xs[k % MAP_CELLS + 1]) / 2;
            points[2 * k + 1] = (ys[k / MAP_CELLS] + ys[k / MAP_CELLS + 1]) / 2;
        }
        // Kernels that fill the picture's two axes come first.
        Optional<Outlines> outlines = contenders.stream()
                .flatMap(contender -> outlines(problem, contender, context).stream())
                .min(Comparator.comparing(found -> found.matrices.dimension() != 2));
        return new ModelPicture(
                xs, ys, Evaluation.predictions(problem.model(), sample, points, k -> 0, "near"), outlines);
    }

    private static Optional<Outlines> outlines(Problem problem, Contender contender, Context context) {
        return EstimatorRun.attempt(c -> contender.estimator().measure(problem, c), context)
                .value()
                .flatMap(measure -> measure)
                .flatMap(measure -> measure.jointGaussian()
                        .or(() -> measure.factors()
                                .flatMap(factors -> factors.kernels().matrices())))
                .filter(matrices -> matrices.rank() > 0)
                .map(matrices -> new Outlines(matrices, contender.label()));
    }

    private static double[] grid(double[] column, int count) {
        DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
        return IntStream.range(0, count)
                .mapToDouble(k -> range.getMin() + (range.getMax() - range.getMin()) * k / (count - 1))
                .toArray();
    }
}
