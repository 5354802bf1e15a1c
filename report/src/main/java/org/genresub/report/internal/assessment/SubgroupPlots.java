package org.genresub.report.internal.assessment;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.core.Estimate;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** For one column, a forest plot of each figure: its subgroups against the whole table. */
final class SubgroupPlots {
    private static final int LONGEST_LABEL = 16;

    private SubgroupPlots() {}

    static void addTo(Page page, List<Subgroup> subgroups, List<Quantity> quantities, EstimatorResult lead) {
        page.sideBySide(() -> quantities.stream()
                .filter(quantity -> subgroups.stream()
                        .anyMatch(one -> one.estimate(quantity).isPresent()))
                .forEach(quantity -> lead.estimate(quantity)
                        .ifPresent(whole -> page.figure(forest(subgroups, quantity, whole), ""))));
    }

    private static Figure forest(List<Subgroup> subgroups, Quantity quantity, Estimate whole) {
        List<String> labels = Stream.concat(
                        Stream.of("all rows"),
                        subgroups.stream()
                                .map(one -> Ascii.truncate(one.name(), LONGEST_LABEL, "…") + " ("
                                        + Numbers.count(one.rows()) + ")"))
                .toList();
        Panel panel = new Panel("", Axis.linear(), Axis.categories(labels)).verticalRule(whole.value());
        panel.estimate(whole, 0, Style.GREY, "all rows");
        for (int k = 0; k < subgroups.size(); k++) {
            Subgroup subgroup = subgroups.get(k);
            int place = k + 1;
            subgroup.estimate(quantity)
                    .ifPresent(estimate -> panel.estimate(estimate, place, Style.series(0), subgroup.name()));
        }
        return new Figure(quantity.label() + " by " + subgroups.get(0).column())
                .size(Figure.SMALL, 8 + 22.0 * labels.size())
                .add(panel);
    }
}
