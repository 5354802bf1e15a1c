package org.genresub.predictors.command.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** What one line of a program's output may be: a finite number, or the label of one of the target's classes. */
public final class AnswerFormat {
    private static final Pattern SEPARATOR = Pattern.compile("\\s*,\\s*|\\s+");
    private static final int LONGEST_NUMBER = 2000;
    private static final int LONGEST_PROBABILITY = 50;

    private final List<String> classes;
    private final int targets;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> respelled = new HashMap<>();

    public AnswerFormat(List<String> classes, int targets) {
        this.targets = targets;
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

    /** A number or the index of a class, or NaN if the text is neither. */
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

    /** How many numbers a prediction has. */
    int targets() {
        return targets;
    }

    /** The prediction on a line, which is empty if there is none. Commas or spaces part the entries of a vector. */
    double[] prediction(String line) {
        double[] entries = targets == 1
                ? new double[] {read(line)}
                : SEPARATOR.splitAsStream(line.strip()).mapToDouble(this::read).toArray();
        return entries.length == targets && Arrays.stream(entries).noneMatch(Double::isNaN) ? entries : new double[0];
    }

    /** The number of classes, which is 0 for a numeric target. */
    int classes() {
        return classes.size();
    }

    /** The words that follow "is not". */
    String description() {
        return targets > 1
                ? "a finite number for each of the " + targets + " targets"
                : classes.isEmpty() ? "a finite number" : "one of the classes " + Words.join(classes, "and");
    }

    /** A bound on a line's characters, which leaves room for labels in CSV's quotes and for their probabilities. */
    int longestLine() {
        return targets * LONGEST_NUMBER
                + classes.stream()
                        .mapToInt(label -> LONGEST_PROBABILITY + 4 * label.length())
                        .sum();
    }

    private static String unquoted(String text) {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    /** pandas and R read numbers and truth values as such, and print them in their own way. */
    private static String canonical(String label) {
        String text = Words.tidy(label);
        if (Numbers.isNumber(text)) {
            return Double.toString(Double.parseDouble(text) + 0.0);
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.equals("true") || lower.equals("false") ? lower : text;
    }
}
