package org.genresub.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Task;
import org.genresub.data.internal.column.Column;
import org.genresub.data.internal.column.Columns;
import org.genresub.data.internal.column.MissingCells;
import org.genresub.data.internal.column.NumberColumn;
import org.genresub.data.internal.column.Roles;
import org.genresub.data.internal.column.Survey;
import org.genresub.data.internal.header.ColumnNames;
import org.genresub.data.internal.header.DataRows;
import org.genresub.data.internal.header.HeaderSearch;
import org.genresub.data.internal.header.TableBounds;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Labels;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;
import org.genresub.data.internal.source.Signatures;
import org.genresub.data.internal.text.TextFiles;
import org.genresub.data.internal.xlsx.SheetRows;
import org.genresub.data.internal.xlsx.Workbook;
import org.jspecify.annotations.Nullable;

/** One reading of one file, from its bytes to its data sets. */
final class Reading {
    private Reading() {}

    static Table of(FileBytes source, String name, ReaderSettings settings) throws IOException {
        byte[] start = source.start();
        if (Signatures.isZip(start)) {
            try (Workbook workbook = Workbook.open(source, settings, new Origin(name, "row", settings.warnings))) {
                TopRows top = workbook.chooseSheet();
                Table table = of(top, source, settings);
                ((SheetRows) top.raw).warnOfHiddenRows();
                return table;
            }
        }
        return of(
                TextFiles.open(source, start, settings, new Origin(name, "line", settings.warnings)), source, settings);
    }

    private static Table of(TopRows top, FileBytes source, ReaderSettings settings) throws IOException {
        Origin origin = top.raw.origin();
        TableBounds bounds = HeaderSearch.find(top, settings);
        ColumnNames names = new ColumnNames(bounds, origin);
        Roles roles = Roles.of(names, settings, origin);
        DataRows body = new DataRows(top, bounds);
        Survey survey = new Survey(top, names.size(), roles);
        survey.run(body);
        if (settings.lastIsTarget) {
            roles = roles.withLastAsTarget(names, survey, bounds.header() != null, origin);
        }
        Columns columns = new Columns(top, names, roles, survey, settings);
        columns.load(body);
        int[] rows = MissingCells.completeRows(columns.all(), survey.rows(), settings.dropMissing, origin);
        return new Table(datasets(columns, rows, settings.task), source.sha256(), survey.rows() - rows.length);
    }

    private static List<Dataset> datasets(Columns columns, int[] rows, @Nullable Task task) {
        DatasetBuilder builder = Dataset.builder();
        for (Column feature : columns.features) {
            if (feature instanceof NumberColumn numbers) {
                builder.feature(feature.name, numbers.release(rows));
            } else {
                builder.textFeature(feature.name, feature.labels(rows));
            }
        }
        for (Column group : columns.group) {
            builder.groups(group.labels(rows));
        }
        if (rows[rows.length - 1] >= rows.length) {
            builder.rowNumbers(Arrays.stream(rows).map(row -> row + 1).toArray());
        }
        if (columns.targets.isEmpty()) {
            return List.of(builder.target("y", new double[rows.length]).build());
        }
        List<Dataset> datasets = new ArrayList<>();
        for (Column target : columns.targets) {
            if (target instanceof NumberColumn numbers && task != Task.CLASSIFICATION) {
                builder.target(target.name, numbers.release(rows));
            } else if (task == Task.REGRESSION) {
                throw target.origin.error("Regression needs numbers, but " + target.quoted() + " holds text such as "
                        + Labels.quote(target.labels(rows).get(0)) + ". Choose another target, or leave out --task.");
            } else {
                builder.classTarget(target.name, target.labels(rows));
            }
            datasets.add(builder.build());
        }
        return datasets;
    }
}
