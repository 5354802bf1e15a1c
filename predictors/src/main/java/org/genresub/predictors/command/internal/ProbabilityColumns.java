package org.genresub.predictors.command.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A program's output with a column for each class, after a column for the prediction if it likes. The classes are in
 * their sorted order, or in that of a header. Without a prediction of its own, a row's is its likeliest class.
 */
final class ProbabilityColumns {
    private static final Pattern CSV_CELL = Pattern.compile("\\G(\\s*+\"(?:[^\"]++|\"\")*+\"\\s*+|[^,]*+),");
    private static final String SEPARATORS = ", \t";

    /** Enough for a few probabilities that were printed with two decimals. */
    private static final double ROUNDING = 0.021;

    private final AnswerFormat format;
    private final int classes;
    private final int rows;

    // These have room for one line more, since the header 0,1 of classes that are numbers reads as a row too.
    private final double[] predictions;
    private final double[] probabilities;

    /** The class of each column, if the first line names them all. */
    private final int[] header;

    private int count;
    private boolean firstLineIsRow = true;

    private ProbabilityColumns(AnswerFormat format, int rows, int[] header) {
        this.format = format;
        this.classes = format.classes();
        this.rows = rows;
        this.header = header;

        predictions = new double[rows + 1];
        probabilities = new double[(rows + 1) * classes];
    }

    /** Returns empty unless this first line is a header, or ends in a number for each class. */
    static Optional<ProbabilityColumns> startingWith(String line, AnswerFormat format, int rows) {
        int[] header = header(line, format);
        if (header.length == 0 && (format.classes() == 0 || split(line, new double[format.classes()]) == null)) {
            return Optional.empty();
        }
        return Optional.of(new ProbabilityColumns(format, rows, header));
    }

    /** Takes a line, and returns what is wrong with it, to follow "which". */
    Optional<String> accept(String line) {
        Optional<String> fault = store(line);
        if (fault.isPresent() && count == 0 && header.length > 0 && firstLineIsRow) {
            firstLineIsRow = false;
            return Optional.empty();
        }
        return fault;
    }

    /** The rows so far. A line more than is due shows that the first was a header. */
    int count() {
        return Math.min(count, rows);
    }

    boolean isFull() {
        return count == rows + (header.length > 0 && firstLineIsRow ? 1 : 0);
    }

    ProgramAnswer answer() {
        int skipped = count - rows;
        boolean named = skipped > 0 || !firstLineIsRow;
        double[] ordered = new double[rows * classes];
        double[] chosen = Arrays.copyOfRange(predictions, skipped, count);
        for (int row = 0; row < rows; row++) {
            int first = row * classes;
            for (int column = 0; column < classes; column++) {
                ordered[first + (named ? header[column] : column)] = probabilities[first + skipped * classes + column];
            }
            if (Double.isNaN(chosen[row])) {
                chosen[row] = Stats.argMax(Arrays.copyOfRange(ordered, first, first + classes));
            }
        }
        return new ProgramAnswer(chosen, ordered);
    }

    private Optional<String> store(String line) {
        double[] shares = new double[classes];
        String label = split(line, shares);
        if (label == null) {
            return Optional.of("does not end in a probability for each of the " + classes + " classes");
        }
        predictions[count] = label.isEmpty() ? Double.NaN : format.read(label);
        if (!label.isEmpty() && Double.isNaN(predictions[count])) {
            return Optional.of("has '" + Words.clip(label) + "' before its " + classes
                    + " probabilities, and that is not " + format.description());
        }
        double sum = Arrays.stream(shares).sum();
        if (!(Math.abs(sum - 1) <= ROUNDING) || Doubles.min(shares) < 0) {
            return Optional.of("holds no probabilities: they must be 0 or more and sum to 1");
        }
        for (int c = 0; c < classes; c++) {
            probabilities[count * classes + c] = shares[c] / sum;
        }
        count++;
        return Optional.empty();
    }

    /** Fills {@code numbers} from the end of a line and returns what is left of it, or null if it has too few. */
    private static @Nullable String split(String line, double[] numbers) {
        int end = line.stripTrailing().length();
        for (int c = numbers.length - 1; c >= 0; c--) {
            int start = end;
            while (start > 0 && SEPARATORS.indexOf(line.charAt(start - 1)) < 0) {
                start--;
            }
            String cell = line.substring(start, end).replace("\"", "");
            if (!Numbers.isNumber(cell)) {
                return null;
            }
            numbers[c] = Double.parseDouble(cell);
            end = line.substring(0, start).stripTrailing().length();
            end = line.startsWith(",", end - 1)
                    ? line.substring(0, end - 1).stripTrailing().length()
                    : end;
        }
        return line.substring(0, end);
    }

    private static int[] header(String line, AnswerFormat format) {
        List<String> cells = line.contains(",")
                ? CSV_CELL.matcher(line + ",")
                        .results()
                        .map(cell -> cell.group(1))
                        .toList()
                : List.of(line.strip().split(line.contains("\t") ? "\t" : " +", -1));
        int extra = cells.size() - format.classes();
        if (extra != 0 && extra != 1) {
            return new int[0];
        }
        int[] columns = cells.stream()
                .skip(extra)
                .mapToDouble(format::read)
                .filter(Double::isFinite)
                .mapToInt(c -> (int) c)
                .distinct()
                .toArray();
        return columns.length == format.classes() ? columns : new int[0];
    }
}
