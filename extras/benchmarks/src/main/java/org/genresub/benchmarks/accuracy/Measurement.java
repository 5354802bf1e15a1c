package org.genresub.benchmarks.accuracy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;

/** One model on one sample of a table, with its true figure and the estimates that did not fail, by their labels. */
record Measurement(String table, int rows, String model, double truth, Map<String, Estimate> estimates) {
    /** Reads the folder of a study with the settings data, n and model. */
    static List<Measurement> read(Path folder) throws IOException {
        Map<String, Measurement> trials = new LinkedHashMap<>();
        try (CsvReader<NamedCsvRecord> reader =
                CsvReader.builder().ofNamedCsvRecord(folder.resolve("replicates.csv"))) {
            for (NamedCsvRecord row : reader) {
                if (!row.getField("truth").isEmpty()) {
                    Measurement trial = trials.computeIfAbsent(
                            row.getField(0) + " " + row.getField("replicate"),
                            key -> new Measurement(
                                    row.getField("data"),
                                    Integer.parseInt(row.getField("n")),
                                    row.getField("model"),
                                    number(row, "truth"),
                                    new LinkedHashMap<>()));
                    if (row.getField("failure").isEmpty()) {
                        trial.estimates.put(row.getField("estimator"), estimate(row));
                    }
                }
            }
        }
        return new ArrayList<>(trials.values());
    }

    private static Estimate estimate(NamedCsvRecord row) {
        Estimate estimate = Estimate.of(number(row, "estimate"));
        return row.getField("lower").isEmpty()
                ? estimate
                : estimate.withInterval(new Interval(number(row, "lower"), number(row, "upper"), 0.9));
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    Estimate by(String estimator) {
        return Objects.requireNonNull(estimates.get(estimator), estimator);
    }

    boolean hasInterval(String estimator) {
        return estimates.containsKey(estimator) && by(estimator).interval().isPresent();
    }
}
