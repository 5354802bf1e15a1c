package org.genresub.data.internal.source;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.genresub.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Says what kind of thing a cell holds. It is for one thread. */
public final class Cells {

    private static final Set<String> MISSING = Set.of(
            "NA", "N/A", "n/a", "NaN", "nan", "?", "<NA>", "NULL", "null", "\\N", "#N/A", "#DIV/0!", "#VALUE!", "#REF!",
            "#NAME?", "#NUM!", "#NULL!");
    private static final Set<String> PLACEHOLDERS =
            Set.of("na", "n/a", "n.a.", "nan", "-nan", "null", "none", "missing", "-", "--", ".", "\u2013", "\u2014");
    private static final int LONGEST_MARK = 7;

    private final NumberText numbers = new NumberText();
    private final @Nullable Set<String> ownMarks;
    private NumberText.Notation notation = NumberText.Notation.ANY;

    public Cells(ReaderSettings settings) {
        ownMarks = settings.missingMarks == null ? null : new HashSet<>(settings.missingMarks);
    }

    public CellKind content(Row row, int cell) {
        int from = row.start(cell);
        int to = row.end(cell);
        if (from == to || (ownMarks != null && isOwnMark(ownMarks, row.text(cell)))) {
            return CellKind.MISSING;
        }
        notation = row.form(cell) == Row.Form.STORED_NUMBER
                ? NumberText.Notation.ANY
                : numbers.notation(row.characters(), from, to);
        if (notation != NumberText.Notation.NOT_A_NUMBER) {
            return CellKind.NUMBER;
        }
        if (ownMarks != null || to - from > LONGEST_MARK) {
            return CellKind.WORD;
        }
        String text = row.text(cell);
        if (MISSING.contains(text)) {
            return CellKind.MISSING;
        }
        return PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT)) ? CellKind.PLACEHOLDER : CellKind.WORD;
    }

    /** The notation of the number that {@link #content} last saw. */
    public NumberText.Notation notation() {
        return notation;
    }

    /** A cell's number under a decimal mark, or NaN if it has none or is marked as missing. */
    public double value(Row row, int cell, char mark) {
        if (ownMarks != null && isOwnMark(ownMarks, row.text(cell))) {
            return Double.NaN;
        }
        return numbers.value(
                row.characters(),
                row.start(cell),
                row.end(cell),
                row.form(cell) == Row.Form.STORED_NUMBER ? '.' : mark);
    }

    /** The currency or percent sign of the last {@link #value}. */
    public char sign() {
        return numbers.sign();
    }

    public int count(Row row, CellKind kind) {
        int count = 0;
        for (int j = 0; j < row.extent(); j++) {
            count += content(row, j) == kind ? 1 : 0;
        }
        return count;
    }

    /** Whether a row reads as a comment, or as the fence around a block of code. "#N/A" and "#ff0000,3,4" do not. */
    public boolean isRemark(Row row) {
        if (row.beginsWith('`')) {
            return row.text(0).startsWith("```");
        }
        return row.beginsWith('#')
                && content(row, 0) == CellKind.WORD
                && (isSetOff(row) || count(row, CellKind.NUMBER) == 0);
    }

    /** Whether a row starts like "Rows: 31", which tells of the export. */
    public static boolean isDetail(Row row) {
        return row.text(0).endsWith(":") && !row.text(1).endsWith(":");
    }

    /** Whether a remark's mark stands apart from its text. */
    public static boolean isSetOff(Row remark) {
        String first = remark.text(0) + " ";
        return first.startsWith("# ") || first.startsWith("##");
    }

    /** The mark -999 also stands for -999.0, as a column of decimals has it. */
    private static boolean isOwnMark(Set<String> marks, String text) {
        return marks.contains(text) || marks.contains(withoutZeroFraction(text));
    }

    /** "7" for "7.0" or "7,00"; other text stays. Three zeros might be a thousand. */
    public static String withoutZeroFraction(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == '0') {
            end--;
        }
        int zeros = text.length() - end;
        boolean fraction = zeros > 0 && zeros != 3 && end > 1 && ".,".indexOf(text.charAt(end - 1)) >= 0;
        return fraction && Numbers.isNumber(text.substring(0, end - 1)) ? text.substring(0, end - 1) : text;
    }
}
