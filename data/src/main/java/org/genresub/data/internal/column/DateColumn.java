package org.genresub.data.internal.column;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.CellKind;
import org.genresub.data.internal.source.DateText;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/**
 * A column of dates, held as days since 1970. Whether 01/02/2024 is in January or February is settled by the whole
 * column, so each cell is kept under both readings until one of them fails.
 */
final class DateColumn extends NumberColumn {
    private final double[] monthFirst;
    private ColumnSurvey.@Nullable Example onlyDayFirst;
    private ColumnSurvey.@Nullable Example onlyMonthFirst;
    private ColumnSurvey.@Nullable Example open;

    DateColumn(int index, String name, TopRows top, int rows) {
        super(index, name, top, rows, '.');
        monthFirst = new double[rows];
    }

    @Override
    boolean store(int rowIndex, Row row) {
        CellKind content = cells.content(row, index);
        if (content == CellKind.MISSING || content == CellKind.PLACEHOLDER) {
            return false;
        }
        ColumnSurvey.Example cell = new ColumnSurvey.Example(row.text(index), row.line());
        double byDay = DateText.days(cell.text(), true);
        double byMonth = DateText.days(cell.text(), false);
        if (Double.isNaN(byDay) && Double.isNaN(byMonth)) {
            throw origin.error(
                    row.line(),
                    quoted() + " has " + LabelText.quote(cell.text())
                            + ", which is no date. A column of times holds either numbers or dates such as 2024-01-31 or 2024-01-31 14:30.");
        }
        values()[rowIndex] = byDay;
        monthFirst[rowIndex] = byMonth;
        onlyDayFirst = onlyDayFirst == null && Double.isNaN(byMonth) ? cell : onlyDayFirst;
        onlyMonthFirst = onlyMonthFirst == null && Double.isNaN(byDay) ? cell : onlyMonthFirst;
        open = open == null && byDay != byMonth ? cell : open;
        if (onlyDayFirst != null && onlyMonthFirst != null) {
            throw origin.error(
                    row.line(),
                    quoted() + " has the day first in " + LabelText.quote(onlyDayFirst.text()) + " ("
                            + origin.line(onlyDayFirst.line()) + ") but the month first in "
                            + LabelText.quote(onlyMonthFirst.text()) + " (" + origin.line(onlyMonthFirst.line())
                            + "). Write the dates as 2024-01-31.");
        }
        return true;
    }

    @Override
    double[] release(int[] rows) {
        if (onlyMonthFirst != null) {
            System.arraycopy(monthFirst, 0, values(), 0, monthFirst.length);
        } else if (onlyDayFirst == null && open != null) {
            if (!inSameOrder(rows)) {
                throw origin.error(
                        open.line(),
                        LabelText.quote(open.text()) + " in " + quoted()
                                + " could have the day or the month first, and no other date settles it. Write the dates as 2024-01-31.");
            }
            origin.warn(
                    WarningCode.DAY_OR_MONTH,
                    open.line(),
                    LabelText.quote(open.text()) + " in " + quoted()
                            + " is read with the day first. With the month first, the rows would be in the same order.");
        }
        return super.release(rows);
    }

    private boolean inSameOrder(int[] rows) {
        double[] dayFirst = values();
        double[] others = Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> dayFirst[row]))
                .mapToDouble(row -> monthFirst[row])
                .toArray();
        return Comparators.isInOrder(Doubles.asList(others), Comparator.naturalOrder());
    }
}
