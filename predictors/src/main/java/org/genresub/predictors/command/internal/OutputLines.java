package org.genresub.predictors.command.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a program's predictions in bounded memory, on one thread, and notes the first fault for another to see. */
final class OutputLines {
    private static final int MOST_BLANK_LINES = 100;
    private static final char BYTE_ORDER_MARK = 0xfeff;

    private final AnswerFormat format;
    private final int rows;
    private final double[] predictions;
    private volatile int count;
    private volatile @Nullable String fault;
    private int blankLines;
    private int lines;
    private @Nullable ProbabilityColumns columns;

    OutputLines(AnswerFormat format, int rows) {
        this.format = format;
        this.rows = rows;
        predictions = new double[rows * format.targets()];
    }

    /** Reads to the end, also after a fault, so that the program is never blocked and can finish its complaint. */
    void read(InputStream output) throws IOException {
        Reader reader = new InputStreamReader(output, StandardCharsets.UTF_8);
        int longest = format.longestLine();
        StringBuilder line = new StringBuilder();
        char[] buffer = new char[1 << 13];
        for (int length = reader.read(buffer); length >= 0; length = reader.read(buffer)) {
            for (int i = 0; i < length && fault == null; i++) {
                if (buffer[i] == '\n') {
                    accept(line.toString());
                    line.setLength(0);
                } else if (line.length() == longest) {
                    fault = "printed a line of more than " + Numbers.count(longest) + " characters, which begins '"
                            + Words.clip(line.toString()) + "'";
                } else if (buffer[i] != '\r' && (buffer[i] != BYTE_ORDER_MARK || lines > 0)) {
                    line.append(buffer[i]);
                }
            }
        }
        if (fault == null && !line.isEmpty()) {
            accept(line.toString());
        }
    }

    private void accept(String line) {
        double[] value = columns == null ? format.prediction(line) : new double[0];
        if (line.isBlank() && value.length == 0) {
            // Blank lines are harmless at the end. Anywhere else they may stand for a missing prediction.
            if (++blankLines > MOST_BLANK_LINES) {
                fault = "printed more than " + MOST_BLANK_LINES + " empty lines after " + progress();
            }
            return;
        }
        lines++;
        if (lines == 1 && value.length == 0) {
            columns = ProbabilityColumns.startingWith(line, format, rows).orElse(null);
        }
        if (blankLines > 0) {
            fault = "printed nothing on line " + lines;
        } else if (columns == null ? count == rows : columns.isFull()) {
            fault = "printed too many lines: after " + progress() + " came '" + Words.clip(line) + "'";
        } else if (columns != null) {
            columns.accept(line).ifPresent(what -> refuse(line, what));
            count = columns.count();
        } else if (value.length == 0) {
            refuse(line, "is not " + format.description());
        } else {
            System.arraycopy(value, 0, predictions, count * value.length, value.length);
            count = lines;
        }
    }

    private void refuse(String line, String what) {
        fault = "printed '" + Words.clip(line) + "' on line " + lines + ", which " + what;
    }

    /** What the program did wrong so far, to follow its name. */
    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** "2 predictions for 31 rows". */
    String progress() {
        return Words.count(count, "prediction") + " for " + Words.count(rows, "row");
    }

    /** The predictions, if there is one for each row. */
    Optional<ProgramAnswer> complete() {
        if (count < rows) {
            return Optional.empty();
        }
        return Optional.of(columns == null ? new ProgramAnswer(predictions, new double[0]) : columns.answer());
    }
}
