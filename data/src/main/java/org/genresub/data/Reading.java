package org.genresub.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Task;
import org.jspecify.annotations.Nullable;

/** One reading of one file, from its bytes to its data sets. */
final class Reading {
    private Reading() {}

    static Table of(Source source, String name, Settings settings) throws IOException {
        byte[] start = source.start();
        if (Signatures.isZip(start)) {
            try (Workbook workbook = Workbook.open(source, settings, new Origin(name, "row", settings.warnings))) {
                Head head = workbook.chooseSheet();
                Table table = of(head, source, settings);
                ((SheetGrid) head.grid).warnOfHiddenRows();
                return table;
            }
        }
        return of(
                TextFiles.open(source, start, settings, new Origin(name, "line", settings.warnings)), source, settings);
    }

    private static Table of(Head head, Source source, Settings settings) throws IOException {
        Origin origin = head.grid.origin();
        Layout layout = HeaderSearch.find(head, settings);
        ColumnNames names = new ColumnNames(layout, origin);
        Roles roles = Roles.of(names, settings, origin);
        Body body = new Body(head, layout);
        Survey survey = new Survey(head, names.size(), roles);
        survey.run(body);
        if (settings.lastIsTarget) {
            roles = roles.withLastAsTarget(names, survey, layout.header() != null, origin);
        }
        Columns columns = new Columns(head, names, roles, survey, settings);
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
