package org.genresub.cli.internal.serve;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.WeightedRows;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.WireTable;

/** The held-out answers of a result as they travel: a block of columns for each model and target. */
final class HeldOutRows {
    private final List<WireTable> tables;
    private final List<Map<String, Object>> blocks = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();

    private HeldOutRows(List<WireTable> tables) {
        this.tables = tables;
    }

    static void addTo(Message answer, AssessmentResult result, List<WireTable> tables) {
        HeldOutRows all = new HeldOutRows(tables);
        for (ModelResult model : result.models()) {
            for (TargetResult target : model.targets()) {
                target.predictions()
                        .value()
                        .filter(rows -> rows.heldOutBy().isPresent())
                        .ifPresent(rows -> all.add(model, rows));
            }
        }
        answer.with("held_out", JsonOutput.of(all.blocks))
                .with("held_out", Doubles.concat(all.columns.toArray(double[][]::new)));
    }

    private void add(ModelResult model, RealRows real) {
        WeightedRows rows = real.fairest();
        int[] order = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingInt(rows::origin))
                .mapToInt(row -> row)
                .toArray();
        WeightedRows sorted = rows.select(order, new double[order.length]);
        List<WireTable> own = WireTable.ofTargets(tables, rows.sample());
        for (int k = 0; k < own.size(); k++) {
            int entry = k;
            WireTable table = own.get(k);
            columns.add(each(sorted, row -> table.position(sorted.origin(row))));
            columns.add(table.targets(each(sorted, row -> sorted.target(row, entry))));
            columns.add(table.targets(each(sorted, row -> sorted.prediction(row, entry))));
            if (rows.hasProbabilities()) {
                columns.add(table.probabilities(sorted));
            }
            blocks.add(Map.of(
                    "model", model.label(),
                    "estimator", real.heldOutBy().orElseThrow(),
                    "target", tables.indexOf(table),
                    "rows", rows.size(),
                    "columns", 3 + (rows.hasProbabilities() ? table.labelCount() : 0)));
        }
    }

    private static double[] each(WeightedRows rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows.size()).mapToDouble(value).toArray();
    }
}
