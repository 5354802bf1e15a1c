package org.genresub.kernels.internal.curvature;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Checks;
import org.genresub.kernels.Scale;
import org.genresub.kernels.internal.curvature.RowCurvature.Bend;
import org.genresub.kernels.internal.space.KernelCoordinates;

/**
 * K_i = (2b/r) H_i⁺, where H_i⁺ is the pseudo-inverse of the positive part of the loss's Hessian at row i, on standardised
 * columns, and r is its rank. To second order a kernel raises the loss by tr(H_i K_i)/2, which is then b.
 */
public record CurvatureKernels(double bias) implements KernelEstimator {
    /** An eigenvalue below this share of its row's largest, or of a typical row's, would make the kernel far too wide. */
    private static final double TINY = 1e-3;

    private static final double MOST_NUMBERS = 1e10;

    @Override
    public boolean usesProblem() {
        return true;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.VECTOR_TARGET;
    }

    @Override
    public Kernels fit(Dataset sample, Context context) {
        throw new BadInputException(
                "The curvature kernel needs the model and the loss, and this estimator gives it neither. Use it in bolstered.");
    }

    @Override
    public Kernels fit(Dataset sample, Problem problem, Context context) {
        Checks.task(problem.sample(), Task.REGRESSION, "The curvature kernel", "Use chi or moments kernels.");
        KernelCoordinates frame = KernelCoordinates.spherical(sample, Scale.STANDARD, context);
        if (frame.width() == 0) {
            return KernelEstimator.none().fit(sample, context);
        }
        requireRoom(sample, frame.width());
        List<RowCurvature> rows = measure(sample, frame, problem, context);
        requireSmooth(rows, problem);
        double typical =
                rows.stream().mapToDouble(RowCurvature::largest).sorted().toArray()[rows.size() / 2];
        List<List<Bend>> kept = rows.stream()
                .map(row -> row.bends().stream()
                        .filter(bend -> bend.size() > TINY * Math.max(typical, row.largest()))
                        .toList())
                .toList();
        long smoothed = kept.stream().filter(bends -> !bends.isEmpty()).count();
        if (smoothed == 0) {
            throw new BadInputException(
                    "The curvature kernel needs a loss that bends upwards, and this one does so at no row."
                            + " Use the squared loss with space=xy, or chi or moments kernels.");
        }
        if (smoothed < rows.size()) {
            context.warn(WarningCode.NO_CURVATURE.of(
                    "At " + (rows.size() - smoothed) + " of " + Words.count(rows.size(), "row")
                            + " the loss does not bend upwards, or the model jumps. The curvature kernel leaves those rows"
                            + " where they are, and so adds less than its bias."));
        }
        return Kernels.gaussian(matrices(kept, frame), Map.of("bias", bias));
    }

    private static void requireRoom(Dataset sample, int columns) {
        String work = "The curvature of " + Words.count(sample.rows(), "row") + " in " + Words.count(columns, "column");
        String mend = "Use chi or moments kernels.";
        Memory.require(
                2.0 * sample.rows() * columns * columns + 2 * Stencil.size(columns) * sample.dimension(), work, mend);
        if (sample.rows() * Stencil.size(columns) * sample.dimension() > MOST_NUMBERS) {
            throw new BadInputException(work + " would take " + Numbers.count(sample.rows() * Stencil.size(columns))
                    + " predictions. " + mend);
        }
    }

    private static List<RowCurvature> measure(
            Dataset sample, KernelCoordinates frame, Problem problem, Context context) {
        Stencil stencil = new Stencil(frame.width());
        int batch = problem.model().prefersFewCalls()
                ? Evaluation.LARGE_BATCH_NUMBERS / sample.dimension()
                : Evaluation.batchSize(sample.dimension());
        int perTask = Math.max(1, batch / stencil.size());
        RowCurvature[] rows = new RowCurvature[sample.rows()];
        context.forEach(Stats.blocks(rows.length, perTask), task -> {
            int first = task * perTask;
            int count = Math.min(perTask, rows.length - first);
            WeightedRows answered = answer(problem, frame, stencil, first, count);
            double[] losses = Evaluation.losses(problem.loss(), answered);
            double[][] predictions = new double[problem.sample().targetCount()][];
            Arrays.setAll(
                    predictions,
                    entry -> IntStream.range(0, losses.length)
                            .mapToDouble(k -> answered.prediction(k, entry))
                            .toArray());
            for (int i = 0; i < count; i++) {
                rows[first + i] = RowCurvature.of(stencil, losses, predictions, i * stencil.size());
            }
        });
        return List.of(rows);
    }

    /** The model's answers on the stencils of some rows. A column beyond those of x is a target. */
    private static WeightedRows answer(
            Problem problem, KernelCoordinates frame, Stencil stencil, int first, int count) {
        Dataset sample = problem.sample();
        int d = sample.dimension();
        int width = sample.targetCount();
        int[] origins = new int[count * stencil.size()];
        double[] points = new double[origins.length * d];
        double[] targets = new double[origins.length * width];
        for (int k = 0; k < origins.length; k++) {
            origins[k] = first + k / stencil.size();
            sample.copyX(origins[k], points, k * d);
        }
        Arrays.setAll(targets, at -> sample.y(origins[at / width], at % width));
        stencil.forEachOffset((point, coordinate, length) -> {
            int column = frame.column(coordinate);
            for (int k = point; k < origins.length; k += stencil.size()) {
                if (column < d) {
                    points[k * d + column] += length * frame.unit(coordinate);
                } else {
                    targets[k * width + column - d] += length * frame.unit(coordinate);
                }
            }
        });
        return Evaluation.answer(problem.model(), sample, origins, points, false)
                .withTargets(targets);
    }

    /** A model that is level beside most rows, and yet differs between them, has jumps in between. */
    private static void requireSmooth(List<RowCurvature> rows, Problem problem) {
        boolean mayStep = problem.model().polynomialDegree().isEmpty() && Stats.sd(problem.predictions()) > 0;
        long rough = rows.stream()
                .filter(row -> row.jumps() || (mayStep && row.level()))
                .count();
        if (2 * rough > rows.size()) {
            throw new BadInputException(
                    "The curvature kernel needs a smooth model, but this one changes by jumps, as trees"
                            + " and nearest neighbours do. Use chi or moments kernels, or conditional.");
        }
    }

    private KernelMatrices matrices(List<List<Bend>> rows, KernelCoordinates frame) {
        int rank = rows.stream().mapToInt(List::size).max().orElseThrow();
        double[] roots = new double[rows.size() * rank * frame.width()];
        for (int row = 0; row < rows.size(); row++) {
            List<Bend> bends = rows.get(row);
            for (int axis = 0; axis < bends.size(); axis++) {
                double length =
                        Math.sqrt(2 * bias / bends.size() / bends.get(axis).size());
                for (int c = 0; c < frame.width(); c++) {
                    roots[(row * rank + axis) * frame.width() + c] =
                            length * bends.get(axis).direction()[c] * frame.unit(c);
                }
            }
        }
        return frame.matrices(rank, roots);
    }
}
