package org.genresub.report.internal.assessment;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.loss.NetBenefit;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** The net benefit at each threshold of acting on the model, on every row, and on none. */
record DecisionCurve(WeightedRows rows, int positive) {
    private static final int STEPS = 100;

    double ofModel(double threshold) {
        return new NetBenefit(threshold, true).of(rows);
    }

    double ofTreatingAll(double threshold) {
        return rows.mean(row -> rows.target(row) == positive ? 1 : -threshold / (1 - threshold));
    }

    void addTo(Page page, Optional<Double> threshold) {
        double[] xs =
                IntStream.range(0, STEPS).mapToDouble(k -> (double) k / STEPS).toArray();
        double most = Math.max(ofTreatingAll(0), 1.0 / rows.sample().rows());
        double least = Math.min(-0.2 * most, 1.1 * threshold.map(this::ofModel).orElse(0.0));
        Panel panel =
                new Panel("", Axis.linear().from(-0.02, 1.02), Axis.linear().from(least, 1.08 * most));
        Style model = Style.series(0).withSize(4);
        Style all = Style.series(1).withSize(3);
        Style none = Style.INK.withSize(2);
        panel.segment(0, 0, 1, 0, none)
                .line(xs, Arrays.stream(xs).map(this::ofTreatingAll).toArray(), all)
                .line(xs, Arrays.stream(xs).map(this::ofModel).toArray(), model);
        threshold.ifPresent(at -> panel.verticalRule(at).point(at, ofModel(at), model));
        page.figure(
                Figure.small("Decision curve: " + rows.sample().classes().get(positive))
                        .axes("threshold probability", "net benefit")
                        .legend("model", model)
                        .legend("treat all", all)
                        .legend("treat none", none)
                        .add(panel),
                "The model is of use where it lies above both other lines."
                        + threshold
                                .map(at -> " The upright line marks the threshold, " + Numbers.exact(at) + ".")
                                .orElse(""));
    }
}
