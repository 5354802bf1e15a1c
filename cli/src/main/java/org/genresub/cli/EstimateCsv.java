package org.genresub.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.genresub.cli.Assessment.Total;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Interval;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;

/** An assessment as CSV: a line for each model, estimator and target, and one for the sum of several targets. */
final class EstimateCsv {
    private static final List<String> COLUMNS = List.of(
            "model",
            "estimator",
            "target",
            "value",
            "integration_error",
            "interval_lower",
            "interval_upper",
            "recommended",
            "error",
            "loss",
            "rows",
            "features",
            "seed",
            "genresub",
            "java",
            "data_sha256");

    private EstimateCsv() {}

    static void print(Terminal terminal, Assessment assessment) {
        terminal.out().print(Escape.csvLine(COLUMNS));
        for (Total total : assessment.totals()) {
            for (Outcome part : total.parts()) {
                terminal.out()
                        .print(line(assessment, total, part.sample().targetName(), part.estimate(), part.reason()));
            }
            if (total.parts().size() > 1) {
                terminal.out()
                        .print(line(
                                assessment,
                                total,
                                "(sum)",
                                total.estimate(),
                                total.firstFailure().map(Outcome::reason).orElse("")));
            }
        }
    }

    private static String line(
            Assessment assessment, Total total, String target, Optional<Estimate> estimate, String error) {
        Optional<Interval> interval = estimate.flatMap(Estimate::interval);
        Dataset sample = assessment.plan().firstSample();
        return Escape.csvLine(List.of(
                total.model().spec(),
                total.choice().spec(),
                target,
                cell(estimate.map(Estimate::value)),
                cell(estimate.map(Estimate::integrationError)),
                cell(interval.map(Interval::lower)),
                cell(interval.map(Interval::upper)),
                String.valueOf(assessment.recommended(total.model()).equals(Optional.of(total))),
                error,
                assessment.plan().loss().spec(),
                String.valueOf(sample.rows()),
                sample.features().stream().map(Feature::name).collect(Collectors.joining(", ")),
                String.valueOf(assessment.provenance().seed()),
                Version.current(),
                Runtime.version().toString(),
                assessment.provenance().table().sha256()));
    }

    private static String cell(Optional<Double> number) {
        return number.map(Numbers::exact).orElse("");
    }
}
