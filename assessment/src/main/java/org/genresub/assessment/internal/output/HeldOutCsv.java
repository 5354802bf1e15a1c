package org.genresub.assessment.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Dataset;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;

/** The held-out predictions behind an assessment: a line for each model, target and row. */
public final class HeldOutCsv {
    private HeldOutCsv() {}

    /** The labels of the models that have a figure, but no held-out predictions for some target. */
    public static List<String> lacking(AssessmentResult result) {
        return result.models().stream()
                .filter(model -> model.lead().isPresent()
                        && model.targets().stream()
                                .anyMatch(target -> heldOut(target).isEmpty()))
                .map(ModelResult::label)
                .toList();
    }

    public static boolean isEmpty(AssessmentResult result) {
        return result.models().stream()
                .flatMap(model -> model.targets().stream())
                .allMatch(target -> heldOut(target).isEmpty());
    }

    public static void write(AssessmentResult result, Writer out) throws IOException {
        List<String> classes = result.samples().stream()
                .flatMap(sample -> sample.classes().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(List.of("row", "model", "target", "observed", "prediction"));
        classes.forEach(label -> header.add("probability_" + label));
        header.add("estimator");
        out.write(Escape.csvLine(header));
        for (ModelResult model : result.models()) {
            for (TargetResult target : model.targets()) {
                TargetResult.RealRows found = heldOut(target).orElse(null);
                for (int entry = 0; found != null && entry < target.sample().targetCount(); entry++) {
                    write(model, found, entry, classes, out);
                }
            }
        }
    }

    private static void write(
            ModelResult model, TargetResult.RealRows found, int entry, List<String> classes, Writer out)
            throws IOException {
        WeightedRows rows = found.fairest();
        Dataset sample = rows.sample();
        String target = (sample.targetCount() == 1 ? sample : sample.withTargetEntry(entry)).targetName();
        DoubleFunction<String> spelt = value -> sample.classes().isEmpty()
                ? Numbers.exact(value)
                : sample.classes().get((int) value);
        for (int row : IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingInt(rows::origin))
                .toList()) {
            List<String> cells = new ArrayList<>(List.of(
                    String.valueOf(sample.rowNumber(rows.origin(row))),
                    model.label(),
                    target,
                    spelt.apply(rows.target(row, entry)),
                    spelt.apply(rows.prediction(row, entry))));
            for (String label : classes) {
                int index = sample.classes().indexOf(label);
                cells.add(index >= 0 && rows.hasProbabilities() ? Numbers.exact(rows.probability(row, index)) : "");
            }
            cells.add(found.heldOutBy().orElseThrow());
            out.write(Escape.csvLine(cells));
        }
    }

    private static Optional<TargetResult.RealRows> heldOut(TargetResult target) {
        return target.predictions().value().filter(rows -> rows.heldOutBy().isPresent());
    }
}
