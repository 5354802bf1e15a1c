package org.genresub.assessment.internal.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.result.ModelPicture;
import org.genresub.assessment.internal.result.ModelPicture.Outlines;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;

/** Asks a model of one or two numeric features about a grid. */
final class ModelPictures {
    private static final int CURVE_POINTS = 200;
    private static final int MAP_CELLS = 44;

    private ModelPictures() {}

    static ModelPicture of(Problem problem, List<Step> steps, Context context) {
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
        Optional<Outlines> outlines = steps.stream()
                .flatMap(step -> outlines(problem, step, context).stream())
                .min(Comparator.comparing(found -> found.matrices().dimension() != 2));
        return new ModelPicture(
                xs, ys, Evaluation.predictions(problem.model(), sample, points, k -> 0, "near"), outlines);
    }

    private static Optional<Outlines> outlines(Problem problem, Step step, Context context) {
        return EstimatorRun.attempt(c -> step.estimator().part().measure(problem, c), context)
                .value()
                .flatMap(measure -> measure)
                .flatMap(measure -> measure.jointGaussian()
                        .or(() -> measure.factors()
                                .flatMap(factors -> factors.kernels().matrices())))
                .filter(matrices -> matrices.rank() > 0)
                .map(matrices -> new Outlines(matrices, step.profile().label()));
    }

    private static double[] grid(double[] column, int count) {
        DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
        return IntStream.range(0, count)
                .mapToDouble(k -> range.getMin() + (range.getMax() - range.getMin()) * k / (count - 1))
                .toArray();
    }
}
