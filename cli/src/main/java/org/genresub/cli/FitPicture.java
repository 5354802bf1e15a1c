package org.genresub.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.cli.internal.report.Axis;
import org.genresub.cli.internal.report.Figure;
import org.genresub.cli.internal.report.Page;
import org.genresub.cli.internal.report.Panel;
import org.genresub.cli.internal.report.Style;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Feature;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;

/** The data, the fitted model and the kernels in one picture, for one or two numeric features. */
final class FitPicture {
    private static final int MOST_POINTS = 400;
    private static final int CURVE_POINTS = 200;
    private static final int MAP_CELLS = 44;
    private static final int LEGEND_STEPS = 5;

    private final Problem problem;
    private final Dataset sample;
    private final int[] shownRows;
    private final boolean classes;
    private final double least;
    private final double span;

    private FitPicture(Problem problem) {
        this.problem = problem;
        sample = problem.sample();
        int shown = Math.min(MOST_POINTS, sample.rows());
        shownRows = IntStream.range(0, shown)
                .map(k -> (int) ((long) k * sample.rows() / shown))
                .toArray();
        classes = sample.task() == Task.CLASSIFICATION;
        least = Arrays.stream(sample.targets()).min().orElseThrow();
        span = Arrays.stream(sample.targets()).max().orElseThrow() - least;
    }

    /** Kernels to draw, on x or on (x, y), and the estimator that they belong to. */
    private record Shown(KernelMatrices matrices, String estimator) {}

    static void addTo(Page page, List<Outcome> outcomes, Registry registry, Context context) {
        Problem problem = outcomes.get(0).problem().orElse(null);
        if (problem == null
                || problem.sample().dimension() > 2
                || !problem.sample().features().stream().allMatch(Feature::isNumeric)) {
            return;
        }
        try {
            FitPicture picture = new FitPicture(problem);
            Optional<Shown> kernels = picture.kernels(outcomes, registry, context.withWarningsTo(alreadyTold -> {}));
            String caption = kernels.map(shown -> "Each outline lies one standard deviation out in a kernel of "
                                    + shown.estimator + ". ")
                            .orElse("")
                    + (picture.shownRows.length < problem.sample().rows()
                            ? picture.shownRows.length + " evenly spaced rows are shown."
                            : "");
            page.figure(problem.sample().dimension() == 1 ? picture.curve(kernels) : picture.map(kernels), caption);
        } catch (RuntimeException e) {
            page.warning("The model cannot be drawn. " + Failures.describe(e));
        }
    }

    /** The first estimator's kernels that fill the picture's two axes, or else the first of any. */
    private Optional<Shown> kernels(List<Outcome> outcomes, Registry registry, Context context) {
        List<Shown> found = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Map<String, Spec> arguments = Spec.parse(outcome.choice().spec()).arguments();
            Spec spec = arguments.get("kernel");
            if (spec == null || outcome.estimate().isEmpty()) {
                continue;
            }
            KernelEstimator kernel = registry.create(Kind.KERNEL, spec.toString(), sample.task());
            boolean joint = String.valueOf(arguments.get("space")).equals("xy");
            EmpiricalMeasure measure = (joint ? SmoothingMeasure.joint(kernel) : SmoothingMeasure.ofInputs(kernel))
                    .fit(sample, problem.model(), context);
            measure.jointGaussian()
                    .or(() -> measure.factors()
                            .flatMap(factors -> factors.kernels().matrices()))
                    .ifPresent(matrices ->
                            found.add(new Shown(matrices, outcome.choice().label())));
        }
        return found.stream()
                .filter(shown -> shown.matrices.dimension() == 2)
                .findFirst()
                .or(() -> found.stream().findFirst());
    }

    private Figure curve(Optional<Shown> kernels) {
        double[] xs = grid(0, CURVE_POINTS);
        Panel panel = new Panel(
                "",
                Axis.linear().from(xs[0], xs[xs.length - 1]),
                classes ? Axis.categories(sample.classes()) : Axis.linear());
        Style outline = Style.series(1).withSize(1.5);
        for (int row : shownRows) {
            double x = sample.x(row, 0);
            double y = sample.y(row);
            kernels.map(shown -> shown.matrices.matrix(row)).ifPresent(k -> {
                if (k.length == 2) {
                    panel.ellipse(x, y, k[0][0], k[0][1], k[1][1], outline);
                } else {
                    panel.segment(x - Math.sqrt(k[0][0]), y, x + Math.sqrt(k[0][0]), y, outline);
                }
            });
            panel.point(x, y, Style.INK.withSize(2.5), "row " + sample.rowNumber(row));
        }
        panel.line(xs, predict(xs), Style.series(0).withSize(4));
        return figure(sample.targetName()).add(panel).legend("data", Style.INK).legend("model", Style.series(0));
    }

    private Figure map(Optional<Shown> kernels) {
        double[] xs = grid(0, MAP_CELLS + 1);
        double[] ys = grid(1, MAP_CELLS + 1);
        double[] centres = new double[2 * MAP_CELLS * MAP_CELLS];
        for (int k = 0; k < centres.length / 2; k++) {
            centres[2 * k] = (xs[k % MAP_CELLS] + xs[k % MAP_CELLS + 1]) / 2;
            centres[2 * k + 1] = (ys[k / MAP_CELLS] + ys[k / MAP_CELLS + 1]) / 2;
        }
        double[] predictions = predict(centres);
        Panel panel = new Panel(
                "", Axis.linear().from(xs[0], xs[MAP_CELLS]), Axis.linear().from(ys[0], ys[MAP_CELLS]));
        for (int k = 0; k < predictions.length; k++) {
            panel.cell(
                    xs[k % MAP_CELLS],
                    ys[k / MAP_CELLS],
                    xs[k % MAP_CELLS + 1],
                    ys[k / MAP_CELLS + 1],
                    colour(predictions[k]).withOpacity(classes ? 0.2 : 0.55));
        }
        for (int row : shownRows) {
            kernels.map(shown -> shown.matrices.matrix(row))
                    .ifPresent(k -> panel.ellipse(
                            sample.x(row, 0),
                            sample.x(row, 1),
                            k[0][0],
                            k[0][1],
                            k[1][1],
                            Style.INK.withSize(1).withOpacity(0.5)));
        }
        for (int row : shownRows) {
            if (!classes) {
                panel.point(sample.x(row, 0), sample.x(row, 1), Style.INK.withSize(5));
            }
            panel.point(
                    sample.x(row, 0),
                    sample.x(row, 1),
                    colour(sample.y(row)).withSize(4),
                    "row " + sample.rowNumber(row));
        }
        Figure figure = figure(sample.columnNames().get(1)).add(panel);
        for (int k = 0; k < (classes ? sample.classes().size() : LEGEND_STEPS); k++) {
            double value = classes ? k : least + span * k / (LEGEND_STEPS - 1);
            figure.legend(
                    classes ? sample.classes().get(k) : sample.targetName() + " " + Numbers.rounded(value, 3),
                    colour(value));
        }
        return figure;
    }

    private Figure figure(String yTitle) {
        return new Figure(
                        sample.dimension() == 1
                                ? "The data and the model"
                                : "The data (points) and the model (background)")
                .axes(sample.columnNames().get(0), yTitle)
                .size(760, 440);
    }

    private Style colour(double target) {
        return classes
                ? Style.series((int) target)
                : Style.ramp(span == 0 ? 0.5 : Math.max(0, Math.min(1, (target - least) / span)));
    }

    private double[] predict(double[] points) {
        return Evaluation.predictions(problem.model(), sample, points, k -> 0, "near");
    }

    /** Evenly spaced values a little beyond a column's range. */
    private double[] grid(int column, int count) {
        DoubleSummaryStatistics range = Arrays.stream(sample.column(column)).summaryStatistics();
        double width = range.getMax() > range.getMin()
                ? range.getMax() - range.getMin()
                : Math.max(1, Math.abs(range.getMin()));
        return IntStream.range(0, count)
                .mapToDouble(k -> range.getMin() + width * (1.16 * k / (count - 1) - 0.08))
                .toArray();
    }
}
