package org.genresub.report.internal.assessment;

import java.util.List;
import org.genresub.assessment.internal.output.RankingTables;
import org.genresub.assessment.internal.output.ShortLabels;
import org.genresub.assessment.internal.result.ModelDifference;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** For all rows or one subgroup, a forest plot of each figure's differences from the reference. */
final class DifferencePlots {
    /** Longer labels leave no room for the bars in a small figure. */
    private static final int LONGEST_IN_SMALL = 20;

    private DifferencePlots() {}

    /** Each axis also spans those {@code inScale}, so that subgroups can be compared by eye. */
    static void addTo(
            Page page,
            RankingTables tables,
            List<Quantity> quantities,
            List<ModelDifference> differences,
            List<ModelDifference> inScale,
            Discretion discretion) {
        page.sideBySide(() -> quantities.forEach(quantity -> {
            List<ModelDifference> some = differences.stream()
                    .filter(one -> one.quantity().equals(quantity))
                    .toList();
            if (!some.isEmpty()) {
                Axis axis = Axis.linear();
                inScale.stream()
                        .filter(one -> one.quantity().equals(quantity))
                        .flatMap(one -> one.estimate().interval().stream())
                        .forEach(ends -> axis.including(ends.lower()).including(ends.upper()));
                page.figure(
                        forest(discretion.of(quantity.label()) + better(quantity), some, tables.labels(), axis), "");
            }
        }));
    }

    private static String better(Quantity quantity) {
        return quantity.metric().filter(metric -> metric.ideal().isPresent()).isPresent()
                ? ""
                : quantity.metric().filter(Metric::higherIsBetter).isPresent()
                        ? " (right is better)"
                        : " (left is better)";
    }

    private static Figure forest(String title, List<ModelDifference> differences, ShortLabels names, Axis axis) {
        List<String> labels =
                differences.stream().map(one -> names.of(one.model())).toList();
        Panel panel = new Panel("", axis, Axis.categories(labels)).verticalRule(0);
        for (int k = 0; k < labels.size(); k++) {
            Estimate estimate = differences.get(k).estimate();
            boolean clear =
                    estimate.interval().filter(ends -> !ends.contains(0)).isPresent();
            panel.estimate(estimate, k, clear ? Style.series(0) : Style.GREY, labels.get(k));
        }
        boolean small = labels.stream().allMatch(label -> label.length() <= LONGEST_IN_SMALL);
        return new Figure(title)
                .size(small ? Figure.SMALL : 760, 16 + 18.0 * labels.size())
                .add(panel);
    }
}
