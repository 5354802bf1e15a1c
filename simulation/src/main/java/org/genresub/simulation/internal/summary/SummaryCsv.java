package org.genresub.simulation.internal.summary;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;
import org.genresub.simulation.RmseRatio;
import org.genresub.simulation.Summary;
import org.genresub.simulation.internal.store.Manifest;

/** The text of {@code summary.csv}. An undefined figure is an empty cell. */
public final class SummaryCsv {
    public static final List<String> COLUMNS = List.of(
            "estimator",
            "replicates",
            "failures",
            "bias",
            "bias_mcse",
            "sd",
            "rmse",
            "rmse_mcse",
            "log_rmse",
            "coverage");

    /** A setting may have one of these names. It then keeps its column's name, and the figure is called mean_NAME. */
    private static final List<String> LATER_COLUMNS = List.of("truth", "width");

    /** These follow if there is a baseline, and yield their names in the same way. */
    private static final List<String> BASELINE_COLUMNS = List.of(
            "baseline",
            "pairs",
            "ratio",
            "ratio_lower",
            "ratio_upper",
            "overall_ratio",
            "overall_lower",
            "overall_upper");

    /** Far more than Monte Carlo can give, and few enough to hide the last bits, in which processors can differ. */
    private static final int DIGITS = 10;

    private SummaryCsv() {}

    /** With a baseline there is one of {@code ratios} for each row, and one of {@code overall} for each estimator. */
    public static String of(Manifest manifest, List<Summary> rows, List<RmseRatio> ratios, List<RmseRatio> overall) {
        String baseline = manifest.baseline();
        List<String> header = new ArrayList<>(manifest.order().settings());
        header.addAll(COLUMNS);
        for (String column : Iterables.concat(LATER_COLUMNS, baseline == null ? List.of() : BASELINE_COLUMNS)) {
            String name = column;
            while (header.contains(name)) {
                name = "mean_" + name;
            }
            header.add(name);
        }
        StringBuilder text = new StringBuilder(Escape.csvLine(header));
        for (int i = 0; i < rows.size(); i++) {
            Summary row = rows.get(i);
            List<String> cells = new ArrayList<>(row.scenario().settings().values());
            cells.addAll(
                    List.of(row.estimator(), Integer.toString(row.replicates()), Integer.toString(row.failures())));
            DoubleStream.of(
                            row.bias(),
                            row.biasMcse(),
                            row.sd(),
                            row.rmse(),
                            row.rmseMcse(),
                            row.logRmse(),
                            row.coverage(),
                            row.truth(),
                            row.width())
                    .forEach(figure -> cells.add(cell(figure)));
            if (baseline != null) {
                cells.addAll(List.of(baseline, Long.toString(ratios.get(i).pairs())));
                for (RmseRatio ratio : List.of(ratios.get(i), overall.get(i % overall.size()))) {
                    cells.add(cell(ratio.value()));
                    cells.add(ratio.interval().map(range -> cell(range.lower())).orElse(""));
                    cells.add(ratio.interval().map(range -> cell(range.upper())).orElse(""));
                }
            }
            text.append(Escape.csvLine(cells));
        }
        return text.toString();
    }

    private static String cell(double figure) {
        return Double.isFinite(figure) ? Numbers.rounded(figure, DIGITS) : "";
    }
}
