package org.genresub.benchmarks.accuracy;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Escape;

/** Gathers a study's results, and writes a {@code replicates.csv} for each figure into a folder of its own. */
final class ReplicateFiles {
    private static final List<String> COLUMNS = List.of(
            "sample",
            "replicate",
            "data",
            "n",
            "model",
            "estimator",
            "truth",
            "estimate",
            "lower",
            "upper",
            "failure",
            "warnings",
            "details");

    private final Map<String, StringBuilder> results = new TreeMap<>();

    /** The key holds the table, the number of rows, the model and the estimator. */
    void add(String figure, int replicate, List<String> key, double truth, Attempt<Estimate> attempt) {
        List<String> cells = new ArrayList<>(List.of(String.join(" ", key.subList(0, 3)), "" + replicate));
        cells.addAll(key);
        cells.add("" + truth);
        cells.addAll(cells(attempt));
        results.computeIfAbsent(figure, name -> new StringBuilder()).append(Escape.csvLine(cells));
    }

    void write(Path out) throws IOException {
        for (Map.Entry<String, StringBuilder> figure : results.entrySet()) {
            Path folder = Files.createDirectories(out.resolve(figure.getKey()));
            Files.writeString(folder.resolve("replicates.csv"), Escape.csvLine(COLUMNS) + figure.getValue());
        }
    }

    private static List<String> cells(Attempt<Estimate> attempt) {
        Optional<Interval> interval = attempt.value().flatMap(Estimate::interval);
        return List.of(
                attempt.value().map(estimate -> "" + estimate.value()).orElse(""),
                interval.map(ends -> "" + ends.lower()).orElse(""),
                interval.map(ends -> "" + ends.upper()).orElse(""),
                attempt.reason(),
                attempt.warnings().stream().map(Warning::code).distinct().collect(Collectors.joining(" ")),
                attempt.value()
                        .map(estimate -> Maps.filterValues(estimate.details(), Double.class::isInstance)
                                .toString())
                        .orElse(""));
    }
}
