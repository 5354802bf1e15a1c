package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.ModelDifference;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.core.Estimate;
import org.genresub.core.internal.text.Words;

/** The tables that compare models. */
public record RankingTables(AssessmentResult result, ModelRanking ranking, ShortLabels labels) {
    /** A few models have their figures' intervals here, and their differences in a table of their own. Many have the differences here. */
    public FigureTable places() {
        Quantity quantity = ranking.quantity();
        boolean many = result.hasManyModels();
        String interval = FigureTable.intervalName(result);
        boolean told = ranking.order().stream()
                .skip(1)
                .anyMatch(place -> place.behind().isPresent());
        List<List<String>> rows = new ArrayList<>();
        String against = told ? "from the leader" : "";
        rows.add(
                many
                        ? List.of("rank", "model", quantity.label(), "difference", interval, against)
                        : List.of("rank", "model", quantity.label(), interval, against));
        for (ModelRanking.Place place : ranking.order()) {
            List<String> row = new ArrayList<>(List.of(
                    String.valueOf(rows.size()),
                    labels.of(place.model()),
                    FigureTable.number(place.estimate().value())));
            row.addAll(
                    many
                            ? ranking.differenceOf(place.model(), quantity)
                                    .map(this::cells)
                                    .orElse(List.of("reference", ""))
                            : List.of(FigureTable.interval(result, place.estimate())));
            row.add(
                    rows.size() == 1
                            ? ""
                            : place.behind()
                                    .map(behind -> behind ? "behind" : "cannot be told")
                                    .orElse(""));
            rows.add(row);
        }
        String joined = quantity.isLoss() ? ", summed over the targets" : ", as a mean over the targets";
        String judge = ranking.estimator().role() == EstimatorProfile.Role.RECOMMENDED
                ? ""
                : ", from " + ranking.estimator().label();
        return new FigureTable(
                "Models ranked by " + FigureTable.name(quantity)
                        + (result.samples().size() > 1 ? joined : "") + judge + ":",
                many ? "rlrrll" : "rlrll",
                rows);
    }

    /** It has no rows unless a search gave folds to only some candidates. */
    public FigureTable screenedOut() {
        List<List<String>> rows = new ArrayList<>();
        result.screenedOut()
                .forEach(place -> rows.add(List.of(
                        "",
                        labels.of(place.model()),
                        FigureTable.number(place.estimate().value()))));
        if (!rows.isEmpty()) {
            rows.add(0, List.of("", "model", ranking.quantity().label()));
        }
        return new FigureTable(
                "Screened out, with figures that rest on no refit and do not compare with those above:", "rlr", rows);
    }

    /** The figures that are shown: those that the answer leads with, and the one that ranks. */
    public List<Quantity> quantities() {
        return Stream.concat(Stream.of(ranking.quantity()), result.quantities().stream())
                .distinct()
                .toList();
    }

    /** The differences that are shown, under the name of their rows: the empty one for all, and then each subgroup's that passes the test. */
    public Map<String, List<ModelDifference>> differences(Predicate<Subgroup> shown) {
        List<Quantity> quantities = quantities();
        return ranking.differences().stream()
                .filter(one -> quantities.contains(one.quantity())
                        && one.where().stream().allMatch(where -> shown.test(where.subgroup())))
                .collect(Collectors.groupingBy(
                        one -> one.where().map(this::name).orElse(""), LinkedHashMap::new, Collectors.toList()));
    }

    /** Of one entry of {@link #differences}. */
    public FigureTable table(String where, List<ModelDifference> differences) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("", "model", "difference", FigureTable.intervalName(result))));
        for (Quantity quantity : quantities()) {
            int first = rows.size();
            differences.stream().filter(one -> one.quantity().equals(quantity)).forEach(one -> {
                List<String> row =
                        new ArrayList<>(List.of(rows.size() == first ? quantity.label() : "", labels.of(one.model())));
                row.addAll(cells(one.estimate()));
                rows.add(row);
            });
        }
        return new FigureTable(
                where.isEmpty()
                        ? "Each figure less that of " + labels.of(ranking.reference()) + ":"
                        : "The differences where " + where + ":",
                "llrl",
                rows);
    }

    private String name(ModelDifference.Where where) {
        Subgroup subgroup = where.subgroup();
        return subgroup.column() + " is " + subgroup.name() + " (" + Words.count(subgroup.rows(), "row") + ")"
                + (result.samples().size() > 1
                        ? ", for " + where.target().sample().targetName()
                        : "");
    }

    private List<String> cells(Estimate difference) {
        return List.of(
                (difference.value() > 0 ? "+" : "") + FigureTable.number(difference.value()),
                FigureTable.interval(result, difference));
    }
}
