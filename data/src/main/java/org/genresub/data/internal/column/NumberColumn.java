package org.genresub.data.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.NumberText;
import org.genresub.data.internal.source.Row;

/** A column of numbers. */
class NumberColumn extends Column {
    private final char mark;
    private double[] values;
    private char sign;
    private long signLine;

    NumberColumn(int index, String name, TopRows top, int rows, char mark) {
        super(index, name, top);
        this.mark = mark;
        this.values = new double[rows];
    }

    @Override
    boolean store(int rowIndex, Row row) {
        double value = cells.value(row, index, mark);
        values[rowIndex] = value;
        if (!Double.isFinite(value)) {
            requireMissing(row, value);
            return false;
        }
        // Zero is the same in every unit, and is often written without one.
        if (value != 0 && signLine == 0) {
            sign = cells.sign();
            signLine = row.line();
        } else if (value != 0 && cells.sign() != sign) {
            compareSigns(row);
        }
        return true;
    }

    /** An amount may leave out its currency, but 5 beside 5%, or $5 beside €5, has no one meaning. */
    private void compareSigns(Row row) {
        char other = cells.sign();
        if (sign == '%' || other == '%' || (sign != NumberText.NO_SIGN && other != NumberText.NO_SIGN)) {
            throw origin.error(
                    row.line(),
                    quoted() + " has " + LabelText.quote(row.text(index)) + " here but "
                            + (sign == NumberText.NO_SIGN ? "a plain number" : "a number with " + sign) + " in "
                            + origin.line(signLine) + ". Use one unit throughout the column.");
        }
        if (sign == NumberText.NO_SIGN) {
            sign = other;
            signLine = row.line();
        }
    }

    private void requireMissing(Row row, double value) {
        CellKind kind = cells.content(row, index);
        if (kind == CellKind.MISSING || kind == CellKind.PLACEHOLDER) {
            return;
        }
        String text = row.text(index);
        if (Double.isInfinite(value) || text.matches("(?i)[+-]?(inf|infinity|\u221e)")) {
            throw origin.error(
                    row.line(),
                    quoted() + " has " + LabelText.quote(text)
                            + ", which is not a finite number. Mend or remove that row.");
        }
        if (kind == CellKind.NUMBER) {
            throw origin.error(
                    row.line(),
                    quoted() + " has " + LabelText.quote(text) + ", which is no number with a decimal "
                            + (mark == '.' ? "point" : "comma") + ". Mend that cell, or change " + Setting.of("decimal")
                            + ".");
        }
        throw strayWord(row.line(), text);
    }

    /** All the values, with NaN for a missing one. */
    double[] values() {
        return values;
    }

    /** Hands over the values in the given rows, and keeps none, so that a large table is not held twice. */
    double[] release(int[] rows) {
        double[] kept = values;
        values = new double[0];
        for (int i = 0; i < rows.length; i++) {
            kept[i] = kept[rows[i]];
        }
        return rows.length == kept.length ? kept : Arrays.copyOf(kept, rows.length);
    }

    /** 1 and 1.0 are one class. */
    @Override
    List<String> labels(int[] rows) {
        Map<Double, String> classes = new HashMap<>();
        List<String> labels = new ArrayList<>(rows.length);
        for (int row : rows) {
            labels.add(classes.computeIfAbsent(values[row] + 0.0, Numbers::exact));
            if (classes.size() > Limits.LEVELS) {
                throw origin.error(quoted() + " has more than " + Numbers.count(Limits.LEVELS)
                        + " different values, which is the limit for classes. Leave out " + Setting.of("task")
                        + " to predict it as a number.");
            }
        }
        if (classes.size() > 10 && 2 * classes.size() > rows.length) {
            origin.warn(
                    WarningCode.MANY_CLASSES,
                    quoted() + " has " + classes.size() + " classes in " + rows.length + " rows. Leave out "
                            + Setting.of("task") + " to predict it as a number.");
        }
        return labels;
    }
}
