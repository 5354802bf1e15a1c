package org.genresub.report.internal.assessment;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.result.ModelPicture;
import org.genresub.assessment.internal.result.ModelPicture.Outlines;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** The data, the fitted model and the kernels in one picture, for one or two numeric features. */
final class FitPicture {
    private static final int MOST_POINTS = 400;

    private static final int LEGEND_STEPS = 5;

    private final ModelPicture picture;
    private final Dataset sample;
    private final int[] shownRows;
    private final boolean classes;
    private final double least;
    private final double span;

    private FitPicture(Dataset sample, ModelPicture picture) {
        this.picture = picture;
        this.sample = sample;
        int shown = Math.min(MOST_POINTS, sample.rows());
        shownRows = IntStream.range(0, shown)
                .map(k -> (int) ((long) k * sample.rows() / shown))
                .toArray();
        classes = sample.task() == Task.CLASSIFICATION;
        least = Arrays.stream(sample.targets()).min().orElseThrow();
        span = Arrays.stream(sample.targets()).max().orElseThrow() - least;
    }

    static void addTo(Page page, Dataset sample, ModelPicture picture) {
        FitPicture drawing = new FitPicture(sample, picture);
        String caption = picture.outlines()
                        .map(shown -> "Each outline lies one standard deviation out in a kernel of " + shown.estimator()
                                + ". ")
                        .orElse("")
                + (drawing.shownRows.length < sample.rows()
                        ? drawing.shownRows.length + " evenly spaced rows are shown."
                        : "");
        page.figure(
                sample.dimension() == 1 ? drawing.curve(picture.outlines()) : drawing.map(picture.outlines()), caption);
    }

    private Figure curve(Optional<Outlines> kernels) {
        double[] xs = picture.xs();
        Panel panel = new Panel("", Axis.linear(), classes ? Axis.categories(sample.classes()) : Axis.linear());
        Style outline = Style.series(1).withSize(1.5);
        for (int row : shownRows) {
            double x = sample.x(row, 0);
            double y = sample.y(row);
            kernels.map(shown -> shown.matrices().matrix(row)).ifPresent(k -> {
                if (k.length == 2) {
                    panel.ellipse(x, y, k[0][0], k[0][1], k[1][1], outline);
                } else {
                    panel.segment(x - Math.sqrt(k[0][0]), y, x + Math.sqrt(k[0][0]), y, outline);
                }
            });
            panel.point(x, y, Style.INK.withSize(2.5), "row " + sample.rowNumber(row));
        }
        panel.line(xs, picture.predictions(), Style.series(0).withSize(4));
        return figure(sample.targetName()).add(panel).legend("data", Style.INK).legend("model", Style.series(0));
    }

    private Figure map(Optional<Outlines> kernels) {
        double[] xs = picture.xs();
        double[] ys = picture.ys();
        int cells = xs.length - 1;
        double[] predictions = picture.predictions();
        Panel panel = new Panel("", Axis.linear(), Axis.linear());
        for (int k = 0; k < predictions.length; k++) {
            panel.cell(
                    xs[k % cells],
                    ys[k / cells],
                    xs[k % cells + 1],
                    ys[k / cells + 1],
                    colour(predictions[k]).withOpacity(classes ? 0.2 : 0.55));
        }
        for (int row : shownRows) {
            kernels.map(shown -> shown.matrices().matrix(row))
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
}
