package org.genresub.data.internal.header;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Survival;
import org.genresub.core.internal.text.Words;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.Row;

/** The names of a table's columns, and the search for the one that a user means. */
public final class ColumnNames {
    private final List<String> written = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Map<String, List<Integer>> byFolded = new HashMap<>();
    private final TableBounds bounds;
    private final Origin origin;
    private final int firstNamed;

    public ColumnNames(TableBounds bounds, Origin origin) {
        this.bounds = bounds;
        this.origin = origin;
        Map<String, Integer> uses = new HashMap<>();
        for (String text : bounds.names()) {
            String name = text.isEmpty() ? "V" + (written.size() + 1) : Words.tidy(text);
            byFolded.computeIfAbsent(LabelText.fold(name), key -> new ArrayList<>())
                    .add(written.size());
            uses.put(name, uses.getOrDefault(name, 0) + 1);
            written.add(name);
        }
        for (String name : written) {
            names.add(uses.getOrDefault(name, 0) > 1 ? name + " (column " + (names.size() + 1) + ")" : name);
        }
        int first = 0;
        while (first < names.size() && isUnnamed(first)) {
            first++;
        }
        firstNamed = first;
    }

    public TableBounds bounds() {
        return bounds;
    }

    /**
     * The column here that stands for one of another table. Without a header, that is the one in the same place, once
     * the other's targets are counted or not.
     */
    public int counterpart(ColumnNames other, int column, List<Integer> targets) {
        String name = other.name(column);
        if (other.bounds.header() == null) {
            if (size() != other.size() && size() != other.size() - targets.size()) {
                throw origin.error("There is no header to match the columns by, and there "
                        + (size() == 1 ? "is " : "are ") + Words.count(size(), "column") + " here but " + other.size()
                        + " in " + other.origin.name() + ". Give both the same columns, with or without the target.");
            }
            return size() == other.size()
                    ? column
                    : column
                            - (int) targets.stream()
                                    .filter(target -> target < column)
                                    .count();
        }
        if (bounds.header() == null) {
            throw origin.error(
                    "There is no header. Add one with the names of the features in " + other.origin.name() + ".");
        }
        if (!names.contains(name) && !byFolded.containsKey(LabelText.fold(name))) {
            throw origin.error("There is no column " + LabelText.quote(name) + ", which is a feature in "
                    + other.origin.name() + "." + Words.suggest(name, names)
                    + " Add it here, or leave it out of both with " + Setting.of("exclude") + ".");
        }
        return find(name);
    }

    /** The index of the first column with a name. */
    public int firstNamed() {
        return firstNamed;
    }

    public int size() {
        return names.size();
    }

    /** A name that no other column has. */
    public String name(int column) {
        return names.get(column);
    }

    public boolean isDuplicate(int column) {
        return !names.get(column).equals(written.get(column));
    }

    /** Whether the header has nothing here, or what pandas or readr put for nothing when they read such a file. */
    public boolean isUnnamed(int column) {
        String text = bounds.names().get(column);
        return bounds.header() != null
                && (text.isEmpty() || text.startsWith("Unnamed: ") || text.equals("..." + (column + 1)));
    }

    /** The column with this very name, or else with this name in any case, or else with this number. */
    public int find(String name) {
        List<Integer> alike = byFolded.getOrDefault(LabelText.fold(name), List.of());
        List<Integer> exact = new ArrayList<>();
        for (int column : alike) {
            if (written.get(column).equals(Words.tidy(name))) {
                exact.add(column);
            }
        }
        List<Integer> found = exact.isEmpty() ? alike : exact;
        if (found.size() > 1) {
            List<String> numbers =
                    found.stream().map(column -> String.valueOf(column + 1)).toList();
            throw origin.error("Columns " + Words.join(numbers, "and") + " are each called " + LabelText.quote(name)
                    + ". Rename them, or give a column's number in place of its name.");
        }
        int column = found.isEmpty() ? Math.max(names.indexOf(name), position(name.strip(), size())) : found.get(0);
        if (column < 0) {
            throw Survival.isFormula(name)
                    ? origin.error("Surv(…) names no column." + Survival.REFUSAL)
                    : unknown(name);
        }
        return column;
    }

    /** The index for a column's number, which counts from 1, or −1 if the text is no such number. */
    public static int position(String text, int columns) {
        int number = 0;
        for (int i = 0; i < text.length() && number <= columns; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return -1;
            }
            number = 10 * number + text.charAt(i) - '0';
        }
        return number <= columns ? number - 1 : -1;
    }

    private BadInputException unknown(String name) {
        List<String> known = IntStream.range(0, size())
                .filter(j -> !bounds.names().get(j).isEmpty() || bounds.header() == null)
                .mapToObj(this::name)
                .toList();
        Row header = bounds.header();
        String listing = header == null
                ? " There is no header, so the columns are " + Words.join(known, "and")
                        + ". If the first row holds names, add " + Setting.of("header") + "."
                : Words.suggest(name, known) + " The names in " + origin.line(header.line()) + " are "
                        + Words.join(known, "and") + ".";
        boolean unsplit = size() == 1 && origin.unit().equals("line");
        return origin.error("There is no column " + LabelText.quote(name) + "." + listing
                + (unsplit
                        ? " If there should be more, name the delimiter with " + Setting.of("delimiter") + "."
                        : ""));
    }
}
