package org.genresub.simulation.internal.store;

import com.google.gson.JsonParseException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.genresub.core.internal.text.Escape;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Scenario;

/** The lines of {@code replicates.csv}. Numbers read back to the bit, and a row never spans lines. */
public final class RowFormat {
    public static final List<String> COLUMNS =
            List.of("replicate", "estimator", "estimate", "truth", "lower", "upper", "failure", "warnings");

    /** The last column, in a study that keeps details. */
    public static final String DETAILS = "details";

    private final String header;
    private final boolean hasDetails;
    private final List<String> scenarioCells = new ArrayList<>();
    private final Map<String, String> labelCells = new HashMap<>();

    public RowFormat(RowOrder order) {
        this(
                order.setups().stream().map(RowOrder.Setup::scenario).toList(),
                order.estimators(),
                !order.detailed().isEmpty());
    }

    public RowFormat(List<Scenario> scenarios, Collection<String> labels, boolean hasDetails) {
        this.hasDetails = hasDetails;
        List<String> columns = new ArrayList<>(List.of("scenario"));
        columns.addAll(scenarios.get(0).settings().keySet());
        columns.addAll(COLUMNS);
        if (hasDetails) {
            columns.add(DETAILS);
        }
        header = Escape.csvLine(columns);
        for (Scenario scenario : scenarios) {
            List<String> cells = new ArrayList<>(List.of(Integer.toString(scenario.number())));
            cells.addAll(scenario.settings().values());
            scenarioCells.add(cells(cells));
        }
        labels.forEach(label -> labelCells.put(label, cells(List.of(label))));
    }

    public String header() {
        return header;
    }

    /** The cells that say which row this is, with the comma after them. */
    StringBuilder appendKey(StringBuilder text, int scenario, int replicate, String label) {
        return text.append(scenarioCells.get(scenario - 1))
                .append(',')
                .append(replicate)
                .append(',')
                .append(labelCells.get(label))
                .append(',');
    }

    public byte[] lines(List<Outcome> outcomes) {
        StringBuilder text = new StringBuilder(96 * outcomes.size());
        double truth = Double.NaN;
        String truthCell = "";
        for (Outcome outcome : outcomes) {
            // A scenario's estimators share their truth, and digits are the costly part of a row.
            if (Double.compare(outcome.truth(), truth) != 0) {
                truth = outcome.truth();
                truthCell = cell(truth);
            }
            appendKey(text, outcome.scenario(), outcome.replicate(), outcome.estimator())
                    .append(cell(outcome.estimate()))
                    .append(',')
                    .append(truthCell)
                    .append(',')
                    .append(cell(outcome.lower()))
                    .append(',')
                    .append(cell(outcome.upper()))
                    .append(',')
                    .append(
                            outcome.failed() || !outcome.warnings().isEmpty()
                                    ? cells(List.of(
                                            outcome.failure(),
                                            String.join(StudyMessages.SEPARATOR, outcome.warnings())))
                                    : ",");
            if (hasDetails) {
                text.append(',').append(cells(List.of(NumericDetails.toCell(outcome.details()))));
            }
            text.append('\n');
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Reads the cells after a row's key; empty if they are not what {@link #lines} writes. */
    Optional<Outcome> parse(int scenario, int replicate, String label, String rest) {
        List<String> cells = split(rest);
        if (cells.size() != (hasDetails ? 7 : 6)) {
            return Optional.empty();
        }
        try {
            Outcome outcome = new Outcome(
                    scenario,
                    replicate,
                    label,
                    number(cells.get(0)),
                    number(cells.get(1)),
                    number(cells.get(2)),
                    number(cells.get(3)),
                    cells.get(4),
                    cells.get(5).isEmpty()
                            ? List.of()
                            : List.of(cells.get(5).split(Pattern.quote(StudyMessages.SEPARATOR), -1)),
                    hasDetails ? NumericDetails.fromCell(cells.get(6)) : Map.of());
            boolean hasNumbers = Double.isFinite(outcome.estimate()) && Double.isFinite(outcome.truth());
            return hasNumbers == outcome.failed() ? Optional.empty() : Optional.of(outcome);
        } catch (NumberFormatException | JsonParseException | IllegalStateException | UnsupportedOperationException e) {
            return Optional.empty();
        }
    }

    private static String cells(List<String> texts) {
        String line = Escape.csvLine(texts);
        return line.substring(0, line.length() - 1);
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }

    private static List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == ',' && !quoted)) {
                boolean inQuotes = i - start > 1 && line.charAt(start) == '"';
                cells.add(inQuotes ? line.substring(start + 1, i - 1).replace("\"\"", "\"") : line.substring(start, i));
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
