package org.genresub.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Warning;
import org.genresub.data.internal.column.Columns;
import org.genresub.data.internal.column.Datasets;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;
import org.genresub.data.internal.source.Signatures;
import org.genresub.data.internal.text.TextFiles;
import org.genresub.data.internal.xlsx.SheetRows;
import org.genresub.data.internal.xlsx.Workbook;

/** One reading of a table and its unlabelled rows, from bytes to data sets. */
final class Reading {
    /** Loads what is wanted of a file whose first rows are known. */
    private interface Loader {
        Columns load(TopRows top) throws IOException;
    }

    private Reading() {}

    static Table of(FileBytes source, String name, ReaderSettings given) {
        List<Warning> warnings = new ArrayList<>();
        ReaderSettings settings = given.copy();
        settings.warnings = given.warnings.andThen(warnings::add);
        try {
            Columns sample = load(source, name, settings, top -> Columns.ofSample(top, settings));
            Columns unlabelled = null;
            String unlabelledHash = null;
            if (settings.unlabelled != null) {
                FileBytes second = FileBytes.of(settings.unlabelled);
                ReaderSettings same = sample.settingsForUnlabelled();
                unlabelled = load(second, settings.unlabelled.toString(), same, top -> sample.matchedIn(top, same));
                unlabelledHash = second.sha256();
            }
            List<Dataset> datasets = Datasets.of(sample, unlabelled, settings);
            return new Table(
                    datasets,
                    source.sha256(),
                    sample.droppedRows(),
                    warnings,
                    unlabelledHash,
                    sample.subgroups(datasets.get(0)));
        } catch (IOException e) {
            throw FileBytes.unreadable(e);
        } catch (OutOfMemoryError e) {
            // The checks beforehand cannot foresee how much text there is. All that was read is garbage by now.
            throw new BadInputException(name + " does not fit in memory. " + Limits.MORE_MEMORY, e);
        }
    }

    private static Columns load(FileBytes source, String name, ReaderSettings settings, Loader loader)
            throws IOException {
        byte[] start = source.start();
        if (!Signatures.isZip(start)) {
            return loader.load(TextFiles.open(source, start, settings, new Origin(name, "line", settings.warnings)));
        }
        try (Workbook workbook = Workbook.open(source, settings, new Origin(name, "row", settings.warnings))) {
            TopRows top = workbook.chooseSheet();
            Columns columns = loader.load(top);
            ((SheetRows) top.raw).warnOfHiddenRows();
            return columns;
        }
    }
}
