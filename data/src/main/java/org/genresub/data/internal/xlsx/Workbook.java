package org.genresub.data.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.header.ColumnNames;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;

/** An xlsx file, and the choice of its sheet. It is read in memory, with no temporary file. */
public final class Workbook implements Closeable {
    private final WorkbookArchive archive;
    private final ReadableWorkbook book;
    private final ReaderSettings settings;
    private final Origin origin;

    private Workbook(WorkbookArchive archive, ReaderSettings settings, Origin origin) throws IOException {
        this.archive = archive;
        this.book = archive.open();
        this.settings = settings;
        this.origin = origin;
    }

    public static Workbook open(FileBytes source, ReaderSettings settings, Origin origin) throws IOException {
        if (!settings.borrowed && (settings.delimiter != null || settings.encoding != null)) {
            throw origin.error("This is a workbook, which has no delimiter or encoding to choose. Leave out "
                    + Setting.of("delimiter") + " and " + Setting.of("encoding") + ".");
        }
        try {
            return new Workbook(new WorkbookArchive(source, origin), settings, origin);
        } catch (IOException | RuntimeException e) {
            throw damaged(origin, e);
        }
    }

    /** A damaged part reaches us as any kind of exception. */
    static GenresubException damaged(Origin origin, Throwable failure) {
        Cancellation.check();
        if (failure instanceof GenresubException own) {
            return own;
        }
        BadInputException refusal = origin.error("This cannot be read as an xlsx workbook ("
                + Words.clip(Words.tidy(String.valueOf(failure.getMessage())))
                + "). Save it again as a plain Excel workbook, or as CSV.");
        refusal.addSuppressed(failure);
        return refusal;
    }

    /** The sheet asked for, or else the first visible one with the most of the columns asked for. */
    public TopRows chooseSheet() throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        if (settings.sheet != null) {
            List<String> names = sheets.stream()
                    .map(sheet -> String.valueOf(sheet.getName()))
                    .toList();
            int index = indexOf(settings.sheet, names);
            if (index >= 0) {
                return top(sheets.get(index));
            } else if (!settings.borrowed) {
                throw origin.error("There is no sheet " + LabelText.quote(settings.sheet) + "."
                        + Words.suggest(settings.sheet, names) + " The sheets are " + Words.join(names, "and") + ".");
            }
        }
        TopRows best = null;
        long bestScore = Long.MIN_VALUE;
        List<String> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                TopRows top = top(sheet);
                if (!top.rows.isEmpty() || top.failure != null) {
                    filled.add(LabelText.quote(String.valueOf(sheet.getName()))
                            + (top.failure == null ? "" : " (unreadable)"));
                    long score = top.rows.isEmpty() ? -1 : score(top);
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
                    .warn(
                            WarningCode.SHEET_ASSUMED,
                            "This sheet is read, out of " + Words.join(filled, "and") + ". Choose another with "
                                    + Setting.of("sheet") + ".");
        }
        return best;
    }

    private long score(TopRows top) {
        Set<String> asked = settings.namesAskedFor();
        long found = top.rows.stream()
                .flatMap(row -> row.texts().stream())
                .map(LabelText::fold)
                .filter(asked::contains)
                .distinct()
                .count();
        // A sheet of notes may list the columns' names, but has no columns of numbers.
        return 2 * found + (top.hasNumericColumns() ? 1 : 0);
    }

    private static int indexOf(String name, List<String> names) {
        int index = names.stream().map(LabelText::fold).toList().indexOf(LabelText.fold(name));
        return index < 0 ? ColumnNames.position(name.strip(), names.size()) : index;
    }

    private TopRows top(Sheet sheet) throws IOException {
        Origin place = new Origin(
                origin.name() + ", sheet " + LabelText.quote(String.valueOf(sheet.getName())),
                origin.unit(),
                origin.warnings());
        return TopRows.of(new SheetRows(archive, sheet, settings.skippedLines, place), settings);
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
