package org.genresub.simulation.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;
import org.genresub.simulation.Summary;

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

    /** Far more than Monte Carlo can give, and few enough to hide the last bits, in which processors can differ. */
    private static final int DIGITS = 10;

    private SummaryCsv() {}

    public static String of(List<String> settings, List<Summary> rows) {
        List<String> header = new ArrayList<>(settings);
        header.addAll(COLUMNS);
        for (String column : LATER_COLUMNS) {
            String name = column;
            while (header.contains(name)) {
                name = "mean_" + name;
            }
            header.add(name);
        }
        StringBuilder text = new StringBuilder(Escape.csvLine(header));
        for (Summary row : rows) {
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
                    .forEach(figure -> cells.add(Double.isFinite(figure) ? Numbers.rounded(figure, DIGITS) : ""));
            text.append(Escape.csvLine(cells));
        }
        return text.toString();
    }
}
