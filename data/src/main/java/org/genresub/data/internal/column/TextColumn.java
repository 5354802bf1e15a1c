package org.genresub.data.internal.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.Labels;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/** A column of labels. Each distinct one is kept once. */
final class TextColumn extends Column {
    private final int[] codes;
    private final boolean isGroup;
    private final Map<String, Integer> codeOf = new HashMap<>();
    private final List<String> levels = new ArrayList<>();
    private final List<Survey.Example> firsts = new ArrayList<>();
    private int counted;
    private int numberLevels;
    private Survey.@Nullable Example firstWord;

    /** Groups may be as many as the rows. Any other column stops gathering once it is past the limit. */
    TextColumn(int index, String name, TopRows top, int rows, boolean isGroup) {
        super(index, name, top);
        this.codes = new int[rows];
        this.isGroup = isGroup;
    }

    @Override
    boolean store(int rowIndex, Row row) {
        Cells.Content kind = cells.content(row, index);
        if (kind == Cells.Content.MISSING) {
            return false;
        }
        if (isPastLimit()) {
            return true;
        }
        counted++;
        String text = row.text(index);
        Integer code = codeOf.get(text);
        if (code == null) {
            String level = Labels.tidy(isGroup ? Cells.withoutZeroFraction(text) : text);
            code = codeOf.get(level);
            if (code == null) {
                code = addLevel(level, kind, row.line());
            }
        }
        codes[rowIndex] = code;
        return true;
    }

    private int addLevel(String level, Cells.Content kind, long line) {
        Survey.Example first = new Survey.Example(level, line);
        codeOf.put(level, levels.size());
        levels.add(level);
        firsts.add(first);
        numberLevels += kind == Cells.Content.NUMBER ? 1 : 0;
        firstWord = firstWord == null && kind == Cells.Content.WORD ? first : firstWord;
        return levels.size() - 1;
    }

    boolean isPastLimit() {
        return !isGroup && levels.size() > Limits.LEVELS;
    }

    /** Each level with the line where it first stands. */
    List<Survey.Example> levels() {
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
    public List<String> labels(int[] rows) {
        List<String> labels = new ArrayList<>(rows.length);
        for (int row : rows) {
            labels.add(levels.get(codes[row]));
        }
        return labels;
    }
}
