package org.genresub.report.internal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.output.FigureTable;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.table.FeatureColumns;
import org.genresub.core.internal.table.RowText;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.HtmlTable;
import org.genresub.report.internal.draw.Page;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;

/** Where a model goes wrong, shown on held-out rows where there are any. */
final class PredictionPlots {
    private static final int MOST_POINTS = 2000;
    private static final int TOP_ROWS = 10;
    private static final int SHOWN_FEATURES = 5;
    private static final int MOST_LABEL_PLOTS = 12;
    private static final int MOST_LABELS = 20;

    private final Page page;
    private final Dataset sample;
    private final double[] losses;
    private final String lossName;
    /** Real rows: held out, or else the model's own. */
    private final WeightedRows real;
    /** The rows that stand best for new ones: held out, or else artificial, or else the model's own. */
    private final WeightedRows fair;

    private final String realName;
    private final String fairName;

    PredictionPlots(Page page, RealRows rows, Optional<EstimatorResult> lead, String lossName) {
        this.page = page;
        this.lossName = lossName;
        sample = rows.own().sample();
        losses = rows.losses().toArray();
        real = rows.fairest();
        realName = rows.heldOutBy()
                .map(label -> "held-out predictions of " + label)
                .orElse("the model's own rows, which flatter it");
        Optional<WeightedRows> behindFigures = lead.flatMap(EstimatorResult::rows);
        fair = behindFigures.orElse(real);
        fairName = behindFigures.isEmpty() || lead.get().detail("cv_weight") > 0
                ? realName
                : lead.get().heldOutShare() > 0
                        ? "held-out predictions of stand-in"
                        : "the artificial rows behind the figures above";
    }

    void add() {
        page.subheading("Predictions");
        if (sample.task() == Task.CLASSIFICATION) {
            ClassPlots.addTo(page, fair, fairName);
        } else {
            IntStream.range(0, sample.targetCount()).forEach(this::addScatter);
        }
        if (losses.length > 0) {
            if (!sample.features().stream().allMatch(Feature::isNumeric)) {
                page.paragraph("The error by each text feature's labels, from " + realName
                                + ". The line is the mean of all rows, and the counts of rows are in brackets.")
                        .sideBySide(this::addErrorsByLabel);
            }
            addTopRows();
        }
    }

    private void addScatter(int entry) {
        Axis axis = Axis.linear();
        Panel panel = new Panel("", axis, axis);
        int shown = Math.min(MOST_POINTS, real.size());
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (int k = 0; k < shown; k++) {
            int row = (int) ((long) k * real.size() / shown);
            range.accept(real.target(row, entry));
            range.accept(real.prediction(row, entry));
            panel.point(
                    real.target(row, entry),
                    real.prediction(row, entry),
                    Style.series(0).withOpacity(shown > 200 ? 0.35 : 0.8),
                    "row " + sample.rowNumber(real.origin(row)));
        }
        panel.segment(range.getMin(), range.getMin(), range.getMax(), range.getMax(), Style.GREY.withSize(2));
        page.figure(
                new Figure("Predicted against observed")
                        .axes("observed " + sample.withTargetEntry(entry).targetName(), "predicted")
                        .size(480, 400)
                        .add(panel),
                "From " + realName + ". A perfect model lies on the line."
                        + (shown < real.size() ? " " + Numbers.count(shown) + " evenly spaced rows are shown." : ""));
    }

    private void addErrorsByLabel() {
        FeatureColumns.of(sample).stream()
                .filter(columns -> !columns.feature().isNumeric())
                .limit(MOST_LABEL_PLOTS)
                .forEach(columns -> addErrorsByLabel(columns.feature(), columns.first()));
    }

    private void addErrorsByLabel(Feature feature, int first) {
        int gap = feature.width();
        double[] weights = new double[gap + 1];
        double[] sums = new double[gap + 1];
        BitSet[] origins = new BitSet[gap + 1];
        Arrays.setAll(origins, level -> new BitSet());
        for (int row = 0; row < real.size(); row++) {
            int level = 0;
            while (level < gap && real.x(row, first + level) != 1) {
                level++;
            }
            weights[level] += real.weight(row);
            sums[level] += real.weight(row) * losses[row];
            origins[level].set(real.origin(row));
        }
        List<Integer> levels = IntStream.rangeClosed(0, gap)
                .filter(level -> weights[level] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> -weights[level]))
                .limit(MOST_LABELS)
                .sorted(Comparator.comparingDouble(level -> -sums[level] / weights[level]))
                .toList();
        Panel panel = new Panel(
                "",
                Axis.linear().including(0),
                Axis.categories(levels.stream()
                        .map(level ->
                                (level == gap ? "missing" : feature.levels().get(level)) + " ("
                                        + Numbers.count(origins[level].cardinality()) + ")")
                        .toList()));
        for (int k = 0; k < levels.size(); k++) {
            panel.cell(0, k - 0.32, sums[levels.get(k)] / weights[levels.get(k)], k + 0.32, Style.series(0));
        }
        panel.verticalRule(real.mean(row -> losses[row]));
        page.figure(
                new Figure("Error by " + feature.name())
                        .axes("mean " + lossName + " loss", "")
                        .size(480, 12 + 24.0 * levels.size())
                        .add(panel),
                levels.size() == MOST_LABELS && gap > MOST_LABELS ? "These are the commonest labels." : "");
    }

    private void addTopRows() {
        double total = IntStream.range(0, real.size())
                .mapToDouble(row -> real.weight(row) * losses[row])
                .sum();
        List<String> headings = new ArrayList<>(List.of("row"));
        sample.features().stream().limit(SHOWN_FEATURES).forEach(feature -> headings.add(feature.name()));
        headings.addAll(List.of(sample.targetName(), "predicted", "loss", "share"));
        HtmlTable table = new HtmlTable("r".repeat(headings.size()), headings);
        Set<Integer> seen = new HashSet<>();
        int[] top = IntStream.range(0, real.size())
                .filter(row -> losses[row] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> -real.weight(row) * losses[row])
                        .thenComparingDouble(
                                row -> real.hasProbabilities() ? real.probability(row, (int) real.target(row)) : 0))
                .filter(row -> seen.add(real.origin(row)))
                .limit(TOP_ROWS)
                .mapToInt(row -> row)
                .toArray();
        for (int row : top) {
            List<String> cells = new ArrayList<>(List.of(String.valueOf(sample.rowNumber(real.origin(row)))));
            RowText.features(sample, sample.x(real.origin(row))).stream()
                    .limit(SHOWN_FEATURES)
                    .forEach(cells::add);
            cells.addAll(List.of(
                    entries(entry -> real.target(row, entry)),
                    entries(entry -> real.prediction(row, entry)),
                    FigureTable.number(losses[row]),
                    total > 0 ? Numbers.rounded(100 * real.weight(row) * losses[row] / total, 2) + "%" : ""));
            table.row(cells.toArray(String[]::new));
        }
        if (top.length > 0) {
            page.paragraph("The rows that contribute most to the " + lossName + " loss, from " + realName + ":")
                    .table(table);
        }
    }

    private String entries(IntToDoubleFunction value) {
        return IntStream.range(0, sample.targetCount())
                .mapToObj(entry -> RowText.target(sample, value.applyAsDouble(entry)))
                .collect(Collectors.joining(", "));
    }
}
