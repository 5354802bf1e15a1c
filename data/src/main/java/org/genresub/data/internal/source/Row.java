package org.genresub.data.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.internal.text.Numbers;

/** The cells of one line, without their padding. A raw table fills the same row again and again, so that no cell needs a String. */
public final class Row {
    /** How a cell was written. */
    public enum Form {
        BARE,
        QUOTED,
        /** A workbook's own number, which has a decimal point in every locale. */
        STORED_NUMBER,
        /** A formula that was saved without its result. */
        UNCOMPUTED
    }

    private final Origin origin;
    private char[] characters = new char[64];
    private int[] offsets = new int[9];
    /** Where each cell starts and ends without its padding. */
    private int[] starts = new int[8];

    private int[] ends = new int[8];
    private Form[] forms = new Form[8];
    private int size;
    private int filled;
    private int extent;
    private long line;

    public Row(Origin origin) {
        this.origin = origin;
    }

    public void begin(long lineNumber) {
        line = lineNumber;
        size = 0;
        filled = 0;
        extent = 0;
    }

    public void add(String text, Form form) {
        add(text.toCharArray(), 0, text.length(), form);
    }

    public void add(char[] text, int start, int end, Form form) {
        int from = start;
        int to = end;
        while (from < to && LabelText.isPadding(text[from])) {
            from++;
        }
        while (from < to && LabelText.isPadding(text[to - 1])) {
            to--;
        }
        int next = offsets[size] + end - start;
        if (size == forms.length || next > characters.length || to - from > Limits.CELL_CHARACTERS) {
            grow(to - from, next);
        }
        System.arraycopy(text, start, characters, offsets[size], end - start);
        starts[size] = offsets[size] + from - start;
        ends[size] = offsets[size] + to - start;
        forms[size++] = form;
        offsets[size] = next;
        if (from < to) {
            filled++;
            extent = size;
        }
    }

    private void grow(int cellLength, int rowLength) {
        require(size + 1, Limits.COLUMNS, "There are more than %s columns");
        require(cellLength, Limits.CELL_CHARACTERS, "A cell has more than %s characters");
        require(rowLength, Limits.ROW_CHARACTERS, "The row has more than %s characters");
        if (size == forms.length) {
            forms = Arrays.copyOf(forms, Math.min(2 * size, Limits.COLUMNS));
            offsets = Arrays.copyOf(offsets, forms.length + 1);
            starts = Arrays.copyOf(starts, forms.length);
            ends = Arrays.copyOf(ends, forms.length);
        }
        if (rowLength > characters.length) {
            characters = Arrays.copyOf(characters, Math.min(2 * rowLength, Limits.ROW_CHARACTERS));
        }
    }

    private void require(int amount, int limit, String excess) {
        if (amount > limit) {
            throw origin.error(
                    line,
                    excess.replace("%s", Numbers.count(limit))
                            + ", which is the limit. Check that the file is a table, or cut it down.");
        }
    }

    public Row copy() {
        Row copy = new Row(origin);
        copy.begin(line);
        for (int j = 0; j < size; j++) {
            copy.add(characters, offsets[j], offsets[j + 1], forms[j]);
        }
        return copy;
    }

    /** The line that the row starts on, counted from 1. */
    public long line() {
        return line;
    }

    /** The number of cells, empty ones included. Cells past it read as empty. */
    public int size() {
        return size;
    }

    /** The number of cells that are not empty. */
    public int filled() {
        return filled;
    }

    /** The number of cells up to the last that is not empty. */
    public int extent() {
        return extent;
    }

    public char[] characters() {
        return characters;
    }

    public int start(int cell) {
        return cell < size ? starts[cell] : offsets[size];
    }

    public int end(int cell) {
        return cell < size ? ends[cell] : offsets[size];
    }

    public boolean isEmpty(int cell) {
        return start(cell) == end(cell);
    }

    public boolean beginsWith(char c) {
        return !isEmpty(0) && characters[starts[0]] == c && forms[0] == Form.BARE;
    }

    public Form form(int cell) {
        return cell < size ? forms[cell] : Form.BARE;
    }

    public String text(int cell) {
        return new String(characters, start(cell), end(cell) - start(cell));
    }

    /** A cell that is not empty, with its padding. */
    public String spelling(int cell) {
        return new String(characters, offsets[cell], offsets[cell + 1] - offsets[cell]);
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>(size);
        for (int j = 0; j < size; j++) {
            texts.add(text(j));
        }
        return texts;
    }

    public boolean sameCells(Row other) {
        for (int j = 0; j < extent; j++) {
            if (!Arrays.equals(characters, start(j), end(j), other.characters, other.start(j), other.end(j))) {
                return false;
            }
        }
        return extent == other.extent;
    }
}
