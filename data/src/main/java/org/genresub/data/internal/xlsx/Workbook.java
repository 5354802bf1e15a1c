package org.genresub.data.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.text.Words;
import org.genresub.data.internal.header.ColumnNames;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Labels;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;

/** An xlsx file, and the choice of its sheet. It is read in memory, with no temporary file. */
public final class Workbook implements Closeable {
    private final ReadableWorkbook book;
    private final ReaderSettings settings;
    private final Origin origin;

    private Workbook(ReadableWorkbook book, ReaderSettings settings, Origin origin) {
        this.book = book;
        this.settings = settings;
        this.origin = origin;
    }

    public static Workbook open(FileBytes source, ReaderSettings settings, Origin origin) throws IOException {
        if (settings.delimiter != null || settings.encoding != null) {
            throw origin.error(
                    "This is a workbook, which has no delimiter or encoding to choose. Leave out --delimiter and --encoding.");
        }
        try {
            boolean hasStyles = WorkbookArchive.inspect(source, origin);
            try (InputStream in = source.open()) {
                // Formats alone tell dates from numbers, but fastexcel fails if it is asked for them and finds none.
                return new Workbook(new ReadableWorkbook(in, new ReadingOptions(hasStyles, false)), settings, origin);
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(origin, e);
        }
    }

    /** A damaged part reaches us as any kind of exception. */
    static GenresubException damaged(Origin origin, Throwable failure) {
        if (failure instanceof GenresubException own) {
            return own;
        }
        BadInputException refusal = origin.error("This cannot be read as an xlsx workbook ("
                + Words.clip(Labels.tidy(String.valueOf(failure.getMessage())))
                + "). Save it again as a plain Excel workbook, or as CSV.");
        refusal.addSuppressed(failure);
        return refusal;
    }

    /** The sheet asked for, or else the first visible one with the most of the columns asked for. */
    public TopRows chooseSheet() throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        if (settings.sheet != null) {
            return top(named(sheets, settings.sheet));
        }
        TopRows best = null;
        long bestScore = -1;
        List<String> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                TopRows top = top(sheet);
                if (!top.rows.isEmpty() || top.failure != null) {
                    filled.add(Labels.quote(String.valueOf(sheet.getName())));
                    long score = score(top);
                    best = score > bestScore ? top : best;
                    bestScore = Math.max(score, bestScore);
                }
            }
        }
        if (best == null) {
            throw origin.error("There is no table: every visible sheet is empty.");
        }
        if (filled.size() > 1) {
            best.raw
                    .origin()
                    .warn("This sheet is read, out of " + Words.join(filled, "and") + ". Choose another with --sheet.");
        }
        return best;
    }

    private long score(TopRows top) {
        Set<String> asked = settings.namesAskedFor();
        long found = top.rows.stream()
                .flatMap(row -> row.texts().stream())
                .map(Labels::fold)
                .filter(asked::contains)
                .distinct()
                .count();
        // A sheet of notes may list the columns' names, but has no columns of numbers.
        return 2 * found + (top.hasNumericColumns() ? 1 : 0);
    }

    private Sheet named(List<Sheet> sheets, String name) {
        List<String> names =
                sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
        int index = names.stream().map(Labels::fold).toList().indexOf(Labels.fold(name));
        index = index < 0 ? ColumnNames.position(name.strip(), sheets.size()) : index;
        if (index < 0) {
            throw origin.error("There is no sheet " + Labels.quote(name) + "." + Words.suggest(name, names)
                    + " The sheets are " + Words.join(names, "and") + ".");
        }
        return sheets.get(index);
    }

    private TopRows top(Sheet sheet) throws IOException {
        Origin place = new Origin(
                origin.name() + ", sheet " + Labels.quote(String.valueOf(sheet.getName())),
                origin.unit(),
                origin.warnings());
        return TopRows.of(new SheetRows(sheet, settings.skippedLines, place), settings);
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
