package org.genresub.data.internal.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.function.Predicate;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.data.internal.source.Cells;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.RawTable;
import org.genresub.data.internal.source.Row;

/** A text file split at one delimiter, with one rule for quotes. */
record DelimitedText(
        FileBytes source, Encoding encoding, char delimiter, Quotes quotes, long skippedLines, Origin origin)
        implements RawTable {
    /** How a cell holds a quote. */
    enum Quotes {
        /** As "", by RFC 4180. */
        DOUBLED,
        /** After a backslash, as R's write.table has it. */
        ESCAPED,
        /** As any other character, as in many tab-separated files. */
        PLAIN
    }

    /** Each line of prose with a loose quote costs a fresh start from the top of the file. */
    private static final int MOST_RESTARTS = 20;

    private static final int MOST_QUOTED_TITLES = 3;

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        Row row = new Row(origin);
        Filler filler = new Filler(row, delimiter == ' ');
        long skip = skippedLines;
        for (int restarts = 0; ; restarts++) {
            try {
                parse(filler, skip, visitor);
                return;
            } catch (CsvParseException e) {
                refuseForCause(e);
                boolean comment = row.beginsWith('#') && (filler.widest < 2 || Cells.isSetOff(row));
                boolean title = row.size() == 0 && filler.widest < 2 && restarts < MOST_QUOTED_TITLES && !isUnclosed(e);
                if (!(comment || title) || restarts == MOST_RESTARTS) {
                    throw origin.error(row.line(), explain(e));
                }
                skip = row.line();
                row.begin(skip);
                row.add(comment ? "#" : "\"...", Row.Form.BARE);
                if (!visitor.test(row)) {
                    return;
                }
            }
        }
    }

    private void parse(Filler filler, long skip, Predicate<Row> visitor) throws IOException {
        Reader text = encoding.open(source);
        if (delimiter == ' ' || quotes == Quotes.ESCAPED) {
            text = new DialectReader(text, delimiter == ' ', quotes == Quotes.ESCAPED);
        }
        try (CsvReader<Row> rows = CsvReader.builder()
                .fieldSeparator(delimiter)
                // FastCSV cannot turn quotes off, but no text has U+FFFF.
                .quoteCharacter(quotes == Quotes.PLAIN ? Character.MAX_VALUE : '"')
                .trimWhitespacesAroundQuotes(true)
                // By default, FastCSV takes the rest of the file as the cell.
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(Limits.CELL_CHARACTERS)
                .build(filler, text)) {
            try {
                rows.skipLines(Math.toIntExact(skip));
            } catch (CsvParseException tooFewLines) {
                return;
            }
            for (Row row : rows) {
                if (row.filled() > 0 && !visitor.test(row)) {
                    return;
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw encoding.mismatch();
            }
            throw e.getCause();
        }
    }

    /** FastCSV wraps whatever its handler throws. */
    private static void refuseForCause(CsvParseException e) {
        if (e.getCause() instanceof BadInputException refusal) {
            throw refusal;
        }
    }

    /** FastCSV tells its three failures apart by their messages alone. */
    private static String fault(CsvParseException e) {
        return String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
    }

    private static boolean isUnclosed(CsvParseException e) {
        return !fault(e).startsWith("Unexpected character");
    }

    private static String explain(CsvParseException e) {
        if (fault(e).contains("buffer size")) {
            return "A cell has more than " + Numbers.count(Limits.CELL_CHARACTERS)
                    + " characters, which is the limit. Look for a quote that is never closed.";
        }
        return isUnclosed(e)
                ? "A quote is opened and never closed. Close it or remove it."
                : "A quoted cell goes on after its closing quote. Write a quote inside a cell as \"\", or name the delimiter with "
                        + Setting.of("delimiter") + ".";
    }

    /** Copies FastCSV's fields into the row. */
    private static final class Filler extends CsvCallbackHandler<Row> {
        private final Row row;
        private final boolean mergesDelimiters;

        /** The most cells in any row so far, comments aside. Below two, the table has not begun. */
        private int widest;

        Filler(Row row, boolean mergesDelimiters) {
            this.row = row;
            this.mergesDelimiters = mergesDelimiters;
        }

        @Override
        protected void beginRecord(long line) {
            row.begin(line);
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            if (length > 0 || quoted || !mergesDelimiters) {
                row.add(buffer, offset, offset + length, quoted ? Row.Form.QUOTED : Row.Form.BARE);
            }
        }

        @Override
        protected Row buildRecord() {
            if (!row.beginsWith('#')) {
                widest = Math.max(widest, row.filled());
            }
            return row;
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return row.size();
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {}

        @Override
        protected void setEmpty() {}
    }
}
