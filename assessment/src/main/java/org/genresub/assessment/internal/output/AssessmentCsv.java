package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.assessment.internal.findings.Findings;
import org.genresub.assessment.internal.findings.Total;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Feature;
import org.genresub.core.Interval;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Numbers;
import org.genresub.data.Table;

/** An assessment as CSV: a line for each model, estimator and target, and one for the sum of several targets. */
public final class AssessmentCsv {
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

    private AssessmentCsv() {}

    /** {@code spelling} rewrites the {@linkplain Setting settings} in a sentence for a front end. */
    public static String of(Findings findings, UnaryOperator<String> spelling) {
        List<Quantity> metrics = findings.agenda.quantities.stream()
                .filter(quantity -> !quantity.isLoss())
                .toList();
        List<String> header = new ArrayList<>(COLUMNS);
        metrics.forEach(
                metric -> header.addAll(List.of(metric.label(), metric.label() + "_lower", metric.label() + "_upper")));
        StringBuilder text = new StringBuilder(Escape.csvLine(header));
        for (Total total : findings.totals()) {
            for (int t = 0; t < total.parts().size(); t++) {
                text.append(line(
                        findings,
                        new Total(
                                total.model(),
                                total.contender(),
                                List.of(total.parts().get(t))),
                        findings.agenda.samples.get(t).targetName(),
                        metrics,
                        spelling));
            }
            if (total.parts().size() > 1) {
                text.append(line(findings, total, "(sum)", metrics, spelling));
            }
        }
        return text.toString();
    }

    private static String line(
            Findings findings, Total total, String target, List<Quantity> metrics, UnaryOperator<String> spelling) {
        Optional<Estimate> estimate = total.estimate();
        Dataset sample = findings.agenda.firstSample();
        Provenance provenance = Provenance.of(findings.agenda.request);
        List<String> cells = new ArrayList<>(List.of(
                total.model().spec(),
                total.contender().choice().spec(),
                target,
                cell(estimate.map(Estimate::value)),
                cell(estimate.map(Estimate::integrationError))));
        cells.addAll(ends(estimate));
        cells.addAll(List.of(
                String.valueOf(findings.isRecommended(total)),
                total.firstFailure()
                        .map(failed -> spelling.apply(failed.reason()))
                        .orElse(""),
                findings.agenda.loss.spec(),
                String.valueOf(sample.rows()),
                sample.features().stream().map(Feature::name).collect(Collectors.joining(", ")),
                String.valueOf(provenance.seed()),
                Version.current(),
                Runtime.version().toString(),
                provenance.table().map(Table::sha256).orElse("")));
        for (Quantity metric : metrics) {
            cells.add(cell(total.estimate(metric).map(Estimate::value)));
            cells.addAll(ends(total.estimate(metric)));
        }
        return Escape.csvLine(cells);
    }

    private static List<String> ends(Optional<Estimate> estimate) {
        Optional<Interval> interval = estimate.flatMap(Estimate::interval);
        return List.of(cell(interval.map(Interval::lower)), cell(interval.map(Interval::upper)));
    }

    private static String cell(Optional<Double> number) {
        return number.map(Numbers::exact).orElse("");
    }
}
