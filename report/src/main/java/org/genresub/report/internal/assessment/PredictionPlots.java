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
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.Level;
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
    private final AssessmentResult result;
    private final TargetResult target;
    private final Discretion discretion;
    private final Dataset sample;
    private final WeightedRows own;
    private final ShownRows answers;
    /** Each real row once, with its loss. */
    private final WeightedRows real;

    private final double[] losses;
    private final String realName;
    private final String lossName;

    PredictionPlots(
            Page page,
            AssessmentResult result,
            TargetResult target,
            Optional<EstimatorResult> lead,
            Discretion discretion) {
        this.page = page;
        this.result = result;
        this.target = target;
        this.discretion = discretion;
        RealRows rows = target.predictions().value().orElseThrow();
        own = rows.own();
        sample = own.sample();
        answers = ShownRows.answers(target, rows, lead);
        ShownRows means = ShownRows.means(target, rows);
        real = means.rows();
        realName = discretion.of(means.name());
        losses = rows.losses().toArray();
        lossName = discretion.of(result.loss().mean().label());
    }

    /** How the predictions compare with the targets. */
    void addCurves() {
        page.subheading("Predictions").paragraph("From " + discretion.of(answers.name()) + ".");
        CalibrationPlot calibration = new CalibrationPlot(answers, new Level(result.level()));
        if (sample.task() == Task.CLASSIFICATION) {
            ClassPlots.addTo(
                    page,
                    answers.rows(),
                    calibration,
                    result.provenance().threshold().or(this::ownThreshold));
            return;
        }
        page.sideBySide(() -> IntStream.range(0, sample.targetCount()).forEach(entry -> {
            calibration.addNumbers(page, entry, sample.withTargetEntry(entry).targetName());
            if (discretion.showsValues()) {
                addScatter(entry);
            }
        }));
    }

    /** One half, if that is where the model's own rule divides its rows. */
    private Optional<Double> ownThreshold() {
        int positive = sample.positiveClass().orElse(-1);
        return Optional.of(0.5)
                .filter(half -> positive >= 0
                        && own.hasProbabilities()
                        && IntStream.range(0, own.size())
                                .allMatch(row -> own.prediction(row) == positive
                                        ? own.probability(row, positive) >= half
                                        : own.probability(row, positive) <= half));
    }

    /** Which labels and rows have the largest losses. A feature that has subgroups is shown better by those. */
    void addLosses() {
        if (Arrays.stream(losses).noneMatch(loss -> loss > 0)) {
            return;
        }
        page.subheading("Where the loss lies");
        List<FeatureColumns> texts = FeatureColumns.of(sample).stream()
                .filter(columns -> !columns.feature().isNumeric())
                .filter(columns -> target.subgroups().stream()
                        .noneMatch(subgroup ->
                                subgroup.column().equals(columns.feature().name())))
                .limit(MOST_LABEL_PLOTS)
                .toList();
        if (!texts.isEmpty()) {
            page.paragraph("The error by each text feature's labels, from " + realName
                            + ". The line is the mean of all rows, and the counts of rows are in brackets."
                            + " These are plain means, and a small label's can be far off.")
                    .sideBySide(() -> texts.forEach(columns -> addErrorsByLabel(columns.feature(), columns.first())));
        }
        addTopRows();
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
                    real.prediction(row, entry),
                    real.target(row, entry),
                    Style.series(0).withOpacity(shown > 200 ? 0.35 : 0.8),
                    "row " + sample.rowNumber(real.origin(row)));
        }
        panel.segment(range.getMin(), range.getMin(), range.getMax(), range.getMax(), Style.GREY.withSize(2));
        page.figure(
                Figure.small("Observed against predicted")
                        .axes("predicted " + sample.withTargetEntry(entry).targetName(), "observed")
                        .add(panel),
                "From " + realName + ". A perfect model lies on the line."
                        + (shown < real.size() ? " " + Numbers.count(shown) + " evenly spaced rows are shown." : ""));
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
                .filter(level -> weights[level] > 0 && discretion.showsLabelOf(origins[level].cardinality()))
                .boxed()
                .sorted(Comparator.comparingDouble(level -> -weights[level]))
                .limit(MOST_LABELS)
                .sorted(Comparator.comparingDouble(level -> -sums[level] / weights[level]))
                .toList();
        if (levels.isEmpty()) {
            return;
        }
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
                levels.size()
                                < Arrays.stream(weights)
                                        .filter(weight -> weight > 0)
                                        .count()
                        ? "These are the commonest labels."
                        : "");
    }

    private void addTopRows() {
        double total = IntStream.range(0, real.size())
                .mapToDouble(row -> real.weight(row) * losses[row])
                .sum();
        List<String> headings = new ArrayList<>(List.of("row"));
        if (discretion.showsValues()) {
            sample.features().stream().limit(SHOWN_FEATURES).forEach(feature -> headings.add(feature.name()));
            headings.addAll(List.of(sample.targetName(), "predicted"));
        }
        headings.addAll(List.of("loss", "share"));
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
            if (discretion.showsValues()) {
                RowText.features(sample, sample.x(real.origin(row))).stream()
                        .limit(SHOWN_FEATURES)
                        .forEach(cells::add);
                cells.add(entries(entry -> real.target(row, entry)));
                cells.add(entries(entry -> real.prediction(row, entry)));
            }
            cells.addAll(List.of(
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
