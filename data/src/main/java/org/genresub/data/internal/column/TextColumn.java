package org.genresub.data.internal.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/** A column of labels. Each distinct one is kept once. */
final class TextColumn extends Column {
    private final int[] codes;
    private final boolean isGroup;
    private final Map<String, Integer> codeOf = new HashMap<>();
    private final List<String> levels = new ArrayList<>();
    private final List<ColumnSurvey.Example> firsts = new ArrayList<>();
    /** Each way in which the file spells a label, in the order of their first lines. */
    private final Map<String, Spelling> spellings = new LinkedHashMap<>();

    private int counted;
    private int numberLevels;
    private ColumnSurvey.@Nullable Example firstWord;

    private static final class Spelling {
        final int code;
        final long line;
        int uses;

        Spelling(int code, long line) {
            this.code = code;
            this.line = line;
        }
    }

    /** Groups may be as many as the rows. Any other column stops gathering once it is past the limit. */
    TextColumn(int index, String name, TopRows top, int rows, boolean isGroup) {
        super(index, name, top);
        this.codes = new int[rows];
        this.isGroup = isGroup;
    }

    @Override
    boolean store(int rowIndex, Row row) {
        CellKind kind = cells.content(row, index);
        if (kind == CellKind.MISSING) {
            return false;
        }
        if (isPastLimit()) {
            return true;
        }
        counted++;
        String written = row.spelling(index);
        Spelling spelling = spellings.get(written);
        if (spelling == null) {
            String level = Words.tidy(isGroup ? Cells.withoutZeroFraction(row.text(index)) : row.text(index));
            Integer code = codeOf.get(level);
            spelling = new Spelling(code == null ? addLevel(level, kind, row.line()) : code, row.line());
            spellings.put(written, spelling);
        }
        spelling.uses++;
        codes[rowIndex] = spelling.code;
        return true;
    }

    private int addLevel(String level, CellKind kind, long line) {
        ColumnSurvey.Example first = new ColumnSurvey.Example(level, line);
        codeOf.put(level, levels.size());
        levels.add(level);
        firsts.add(first);
        numberLevels += kind == CellKind.NUMBER ? 1 : 0;
        firstWord = firstWord == null && kind == CellKind.WORD ? first : firstWord;
        return levels.size() - 1;
    }

    /** The commonest spelling of each label, which is what a model that was fitted to the file knows it by. */
    Map<String, String> spellings() {
        Map<String, String> commonest = new HashMap<>();
        int[] most = new int[levels.size()];
        spellings.forEach((written, spelling) -> {
            if (spelling.uses > most[spelling.code]) {
                most[spelling.code] = spelling.uses;
                commonest.put(levels.get(spelling.code), written);
            }
        });
        return commonest;
    }

    /** Says so if some rows would reach such a model under another spelling than their own. */
    void warnOfSpellings() {
        Map<String, String> commonest = spellings();
        for (Map.Entry<String, Spelling> spelling : spellings.entrySet()) {
            String level = levels.get(spelling.getValue().code);
            if (!spelling.getKey().equals(commonest.get(level))) {
                origin.warn(
                        WarningCode.LABEL_SPELLING,
                        spelling.getValue().line,
                        quoted() + " has " + LabelText.quote(level)
                                + " here with other spaces or accents than usual. It counts as the same value, and a model fitted elsewhere is sent the usual spelling.");
                return;
            }
        }
    }

    /** The labels in the given rows, with null for a missing one. */
    List<@Nullable String> labelsOrGaps(int[] rows) {
        List<@Nullable String> labels = new ArrayList<>(rows.length);
        for (int row : rows) {
            labels.add(missing.get(row) ? null : levels.get(codes[row]));
        }
        return labels;
    }

    boolean isPastLimit() {
        return !isGroup && levels.size() > Limits.LEVELS;
    }

    /** Each level with the line where it first stands. */
    List<ColumnSurvey.Example> levels() {
        return firsts;
    }

    /** The number of cells that the levels were gathered from. */
    int counted() {
        return counted;
    }

    /** Refuses a column such as 1.2, ND, ND, 3.4, ND, where words are most of the cells but numbers most of the values. */
    void refuseMeasurements() {
        if (firstWord != null && numberLevels > 3 && numberLevels > 2 * (levels.size() - numberLevels)) {
            throw strayWord(firstWord.line(), firstWord.text());
        }
    }

    @Override
    List<String> labels(int[] rows) {
        List<String> labels = new ArrayList<>(rows.length);
        for (int row : rows) {
            labels.add(levels.get(codes[row]));
        }
        return labels;
    }
}
