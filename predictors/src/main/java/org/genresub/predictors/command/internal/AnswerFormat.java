package org.genresub.predictors.command.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** What one line of a program's output may be: a finite number, or the label of one of the target's classes. */
public final class AnswerFormat {
    private static final int LONGEST_NUMBER = 2000;

    private final List<String> classes;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> respelled = new HashMap<>();

    public AnswerFormat(List<String> classes) {
        this.classes = classes;
        for (int c = 0; c < classes.size(); c++) {
            String label = classes.get(c);
            if (label.contains("\n") || label.contains("\r")) {
                throw new BadInputException("The class '" + Words.clip(label)
                        + "' holds a line break, so a program cannot print it as one line. Rename it.");
            }
            exact.put(label, c);
            // Classes that differ only in their spelling, such as 1 and 1.0, must be printed exactly.
            respelled.merge(canonical(label), c, (first, second) -> -1);
        }
    }

    /** The prediction on a line, or NaN if there is none. */
    double read(String line) {
        if (classes.isEmpty()) {
            String text = line.strip();
            double value = Numbers.isNumber(text) ? Double.parseDouble(text) : Double.NaN;
            return Double.isFinite(value) ? value : Double.NaN;
        }
        String label = exact.containsKey(line) ? line : unquoted(line.strip());
        int index = exact.getOrDefault(label, respelled.getOrDefault(canonical(label), -1));
        return index < 0 ? Double.NaN : index;
    }

    /** The words that follow "is not". */
    String description() {
        return classes.isEmpty() ? "a finite number" : "one of the classes " + Words.join(classes, "and");
    }

    /** A bound on a line's characters, which leaves room for a label in CSV's quotes. */
    int longestLine() {
        return LONGEST_NUMBER
                + 2 * classes.stream().mapToInt(String::length).max().orElse(0);
    }

    private static String unquoted(String text) {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    /** pandas and R read numbers and truth values as such, and print them in their own way. */
    private static String canonical(String label) {
        String text = label.strip();
        if (Numbers.isNumber(text)) {
            return Double.toString(Double.parseDouble(text) + 0.0);
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.equals("true") || lower.equals("false") ? lower : text;
    }
}
