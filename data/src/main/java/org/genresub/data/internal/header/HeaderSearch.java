package org.genresub.data.internal.header;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.NumberText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.ReaderSettings;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/** Finds the row of names among titles, comments and units, or finds that there is none. */
public final class HeaderSearch {
    private final TopRows top;
    private final List<Row> rows;
    private final Cells cells;
    private final Origin origin;
    private final Set<String> asked;

    private HeaderSearch(TopRows top, ReaderSettings settings) {
        this.top = top;
        this.rows = top.rows;
        this.cells = top.cells;
        this.origin = top.raw.origin();
        this.asked = settings.namesAskedFor();
    }

    public static TableBounds find(TopRows top, ReaderSettings settings) {
        if (top.failure != null) {
            throw top.failure;
        }
        if (top.rows.isEmpty()) {
            throw top.raw
                    .origin()
                    .error(
                            settings.skippedLines > 0
                                    ? "Nothing is left after "
                                            + Setting.of("skip", String.valueOf(settings.skippedLines)) + "."
                                    : "There is no table: it is empty.");
        }
        HeaderSearch search = new HeaderSearch(top, settings);
        Row header = Boolean.FALSE.equals(settings.header) ? null : search.header(settings.header != null);
        return header == null
                ? new BoundsSearch(top).headerless(settings.header != null)
                : new BoundsSearch(top).below(header);
    }

    private @Nullable Row header(boolean promised) {
        Row first = top.firstOfTable();
        Row best = null;
        Row comment = commentAsNames();
        boolean inData = false;
        for (Row row : rows) {
            inData |= top.isData(row);
            // Numbers above a row that has the names asked for are details of the export.
            boolean eligible = inData ? matches(row) > 0 && cells.count(row, CellKind.NUMBER) == 0 : couldBeNames(row);
            if (eligible && (best == null || isBetter(row, best, inData))) {
                best = row;
            }
        }
        if (comment != null && (best == null ? !promised || matches(comment) > 0 : matches(comment) > matches(best))) {
            return comment;
        }
        if (promised) {
            return best != null && (best.line() < first.line() || matches(best) > matches(first)) ? best : first;
        }
        if (best == null) {
            return numbersAreNames(first) ? first : null;
        }
        if (matches(best) == 0
                && top.amongNumbers(best, CellKind.NUMBER) > top.amongNumbers(best, CellKind.WORD)
                && !risesInEqualSteps(best)) {
            throw origin.error(
                    best.line(),
                    "This could be column names, or data with a stray word: "
                            + LabelText.quote(String.join(" ", best.texts()))
                            + ". Say which with " + Setting.of("header") + " or " + Setting.of("no-header") + ".");
        }
        return top.hasNumericColumns() || matches(best) > 0 || !recurs(best) ? best : null;
    }

    private boolean isBetter(Row row, Row best, boolean inData) {
        int lead = matches(row) - matches(best);
        if (!top.hasNumericColumns()) {
            // Among words alone, a later row is data unless the best so far is plainly too short for a header.
            return matches(best) == 0
                    && (lead > 0 ? row.filled() > best.filled() || hasRepeats(best) : row.filled() > best.filled() + 1);
        }
        if (lead != 0 || inData || cells.count(row, CellKind.NUMBER) > 0) {
            return lead > 0;
        }
        if (overhangs(row) != overhangs(best)) {
            return overhangs(best);
        }
        // Units stand right under the names. A title may stand apart, and spaces split it like any row.
        boolean afterTitle = (row.line() > best.line() + 1 || top.raw.delimiter() == ' ') && !UnitRow.fill(row);
        return distinctWords(row) + (afterTitle ? 1 : 0) > distinctWords(best);
    }

    private boolean overhangs(Row row) {
        return row.extent() > top.width() && top.raw.delimiter() != RawTable.NO_DELIMITER;
    }

    private boolean couldBeNames(Row row) {
        if (Cells.isDetail(row) && matches(row) == 0) {
            return false;
        }
        if (row.filled() == 1 && top.width() == 2 && cells.content(row, row.extent() - 1) == CellKind.WORD) {
            // One named column beside an index, as pandas and R write it.
            return row.extent() == 2 || RowNames.areMarked(top, row);
        }
        return top.isFull(row)
                && (!top.hasNumericColumns() || top.amongNumbers(row, CellKind.WORD) > 0 || matches(row) > 0);
    }

    /** Years, wavelengths and pandas' 0, 1, 2 are names that look like data. */
    private boolean numbersAreNames(Row first) {
        boolean anyAsked = false;
        for (String text : first.texts()) {
            anyAsked |= asked.contains(LabelText.fold(text));
        }
        boolean steps = risesInEqualSteps(first)
                && rows.stream().filter(this::risesInEqualSteps).count() <= 1 + rows.size() / 50;
        if (matches(first) > 0 || (steps && first.isEmpty(0))) {
            return true;
        }
        if (steps && anyAsked && first.text(0).equals("0") && first.text(1).equals("1")) {
            origin.warn(
                    WarningCode.HEADER_ASSUMED,
                    first.line(),
                    "0, 1, 2 and so on are taken for column names. If they are data, add " + Setting.of("no-header")
                            + ".");
            return true;
        }
        boolean askedByPlace = !asked.isEmpty() && asked.stream().allMatch(name -> name.matches("v\\d+"));
        if (steps && !askedByPlace) {
            throw origin.error(
                    first.line(),
                    "These numbers rise in equal steps, so they could be column names or data. Say which with "
                            + Setting.of("header") + " or " + Setting.of("no-header") + ".");
        }
        return false;
    }

    private boolean risesInEqualSteps(Row row) {
        List<Double> values = new ArrayList<>();
        for (int j = 0; j < row.extent(); j++) {
            if (cells.content(row, j) == CellKind.NUMBER) {
                values.add(cells.value(row, j, cells.notation() == NumberText.Notation.COMMA ? ',' : '.'));
            }
        }
        for (int i = 2; i < values.size(); i++) {
            double step = values.get(1) - values.get(0);
            if (!(Math.abs(values.get(i) - values.get(i - 1) - step) < 1e-9 * step)) {
                return false;
            }
        }
        return values.size() >= 3;
    }

    /** Whether each of a row's words comes again in its column, as values do and names do not. */
    private boolean recurs(Row row) {
        List<Row> others = rows.stream().filter(other -> !other.sameCells(row)).toList();
        for (int j = 0; j < row.extent(); j++) {
            int column = j;
            if (others.stream().noneMatch(other -> other.text(column).equals(row.text(column)))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Row commentAsNames() {
        Row comment = top.lastComment;
        if (comment == null || (top.firstRowInDisguise() != null && top.amongNumbers(comment, CellKind.WORD) == 0)) {
            return null;
        }
        Row names = new Row(origin);
        names.begin(comment.line());
        String first = comment.text(0).replaceFirst("^#+", "");
        if (!first.isEmpty() || top.raw.delimiter() != ' ') {
            names.add(first, Row.Form.BARE);
        }
        for (int j = 1; j < comment.size(); j++) {
            names.add(comment.text(j), comment.form(j));
        }
        boolean fits = names.size() == top.width() || names.extent() == top.width();
        return fits && (cells.count(names, CellKind.NUMBER) == 0 || matches(names) > 0) && names.filled() > 0
                ? names
                : null;
    }

    /** How many of the names asked for are in a row. A column's number is no name. */
    private int matches(Row row) {
        Set<String> found = new HashSet<>();
        for (int j = 0; j < row.extent() && !asked.isEmpty(); j++) {
            String name = LabelText.fold(row.text(j));
            if (asked.contains(name) && ColumnNames.position(name, top.width()) < 0) {
                found.add(name);
            }
        }
        // A value of a text column, asked for by mistake, does not make its row the header.
        boolean value = top.isData(row) && found.stream().noneMatch(Numbers::isNumber);
        return value ? 0 : found.size();
    }

    private int distinctWords(Row row) {
        Set<String> words = new HashSet<>();
        for (int j = 0; j < row.extent(); j++) {
            if (cells.content(row, j) == CellKind.WORD) {
                words.add(row.text(j));
            }
        }
        // The blank above an index counts as its name.
        return words.size() + (row.isEmpty(0) ? 1 : 0);
    }

    private boolean hasRepeats(Row row) {
        return distinctWords(row) < row.filled();
    }
}
