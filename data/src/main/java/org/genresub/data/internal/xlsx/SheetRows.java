package org.genresub.data.internal.xlsx;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Sheet;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.Row;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A formula gives the result that was saved with it. */
public final class SheetRows implements RawTable {
    /** The serial number of 31 December 9999, a workbook's last day. */
    private static final double LAST_DAY = 2_958_465;

    /** How a workbook writes a character that XML cannot hold, as in _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final WorkbookArchive archive;
    private final Sheet sheet;
    private final int skippedRows;
    private final Origin origin;
    private final Map<String, Boolean> showsDate = new HashMap<>();
    private long hiddenLine;

    private @Nullable FormulaResults results;

    SheetRows(WorkbookArchive archive, Sheet sheet, int skippedRows, Origin origin) {
        this.archive = archive;
        this.sheet = sheet;
        this.skippedRows = skippedRows;
        this.origin = origin;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public char delimiter() {
        return NO_DELIMITER;
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Row row = new Row(origin);
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator(); rows.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row stored = rows.next();
                // Where a writer leaves out the rows' numbers, fastexcel counts them from 0.
                row.begin(Math.max(stored.getRowNum(), row.line() + 1));
                for (int j = 0; j < stored.getCellCount(); j++) {
                    add(row, stored.hasCell(j) ? stored.getCell(j) : null);
                }
                if (row.line() > skippedRows && row.filled() > 0) {
                    hiddenLine = hiddenLine == 0 && stored.isHidden() ? row.line() : hiddenLine;
                    if (!visitor.test(row)) {
                        return;
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            throw Workbook.damaged(origin, e);
        }
    }

    /** A filter or a fold hides rows from the user, who may think them gone. */
    public void warnOfHiddenRows() {
        if (hiddenLine > 0) {
            origin.warn(
                    WarningCode.HIDDEN_ROWS,
                    hiddenLine,
                    "This is the first hidden row. Hidden rows are read like any other.");
        }
    }

    private void add(Row row, @Nullable Cell cell) throws IOException {
        Object value = cell == null ? null : cell.getValue();
        if (cell != null && cell.getFormula() != null && !isComputed(row.size(), value)) {
            row.add("=...", Row.Form.UNCOMPUTED);
        } else if (cell == null || value == null) {
            row.add("", Row.Form.BARE);
        } else if (value instanceof BigDecimal number) {
            double serial = number.doubleValue();
            if (hasDateFormat(cell) && serial >= 0 && serial <= LAST_DAY) {
                row.add(
                        (serial == Math.rint(serial) ? cell.asDate().toLocalDate() : cell.asDate()).toString(),
                        Row.Form.BARE);
            } else {
                row.add(shortest(number), Row.Form.STORED_NUMBER);
            }
        } else {
            row.add(
                    value instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : unescape(value.toString()),
                    Row.Form.BARE);
        }
    }

    /** Only a result that is absent or 0 needs a look at the rest of the sheet. */
    private boolean isComputed(int column, @Nullable Object value) throws IOException {
        if (value != null && !(value instanceof BigDecimal number && number.signum() == 0)) {
            return true;
        }
        results = results == null ? new FormulaResults(archive, sheet.getId()) : results;
        return results.areSaved(column);
    }

    /** Excel stores 5.1 as 5.0999999999999996. Both are the same double, but only one is a fit label or name. */
    private static String shortest(BigDecimal number) {
        boolean whole = number.scale() == 0;
        double value = number.doubleValue();
        return whole || Double.isInfinite(value)
                ? number.toString()
                : number.precision() > 15 ? Numbers.exact(value) : Cells.withoutZeroFraction(number.toString());
    }

    private static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }

    /** A date is a number whose format is one of the built-in date formats, or has letters for days or hours. */
    private boolean hasDateFormat(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        if (format == null) {
            return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
        }
        return showsDate.computeIfAbsent(
                format,
                code -> code.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i)general", "")
                        .matches("(?is).*[dmyhs].*"));
    }
}
