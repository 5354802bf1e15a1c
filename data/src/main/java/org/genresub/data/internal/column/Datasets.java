package org.genresub.data.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Task;
import org.genresub.core.internal.table.CountedRows;
import org.genresub.core.internal.text.Setting;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.ReaderSettings;
import org.jspecify.annotations.Nullable;

/** Makes data sets of loaded columns. */
public final class Datasets {
    private Datasets() {}

    /** One for each target, or one with a target of zeros. */
    public static List<Dataset> of(Columns sample, @Nullable Columns unlabelled, ReaderSettings settings) {
        List<Dataset> datasets = asWritten(sample, unlabelled, settings);
        if (sample.count == null) {
            return datasets;
        }
        double[] counts = sample.count.release(sample.rows);
        return datasets.stream()
                .map(dataset -> CountedRows.expand(dataset, counts))
                .toList();
    }

    private static List<Dataset> asWritten(Columns sample, @Nullable Columns unlabelled, ReaderSettings settings) {
        int[] rows = sample.rows;
        DatasetBuilder builder = features(sample, settings);
        for (int f = 0; f < sample.features.size(); f++) {
            if (sample.features.get(f) instanceof TextColumn text) {
                text.warnOfSpellings();
                Map<String, String> spellings = new HashMap<>();
                if (unlabelled != null && unlabelled.features.get(f) instanceof TextColumn other) {
                    TextReview.warnOfNewLabels(other, unlabelled.rows, text.labelsOrGaps(rows));
                    spellings.putAll(other.spellings());
                }
                spellings.putAll(text.spellings());
                builder.spellings(text.name, spellings);
            }
        }
        if (unlabelled != null) {
            builder.unlabelled(features(unlabelled, settings));
        }
        if (sample.group != null) {
            builder.groups(sample.group.labels(rows));
        }
        if (sample.weight != null) {
            builder.weights(sample.weight.release(rows));
        }
        if (sample.time != null) {
            builder.times(sample.time.release(rows));
        }
        if (rows[rows.length - 1] >= rows.length) {
            builder.rowNumbers(Arrays.stream(rows).map(row -> row + 1).toArray());
        }
        if (sample.targets.isEmpty()) {
            return List.of(builder.target("y", new double[rows.length]).build());
        }
        List<Dataset> datasets = new ArrayList<>();
        for (Column target : sample.targets) {
            if (target instanceof NumberColumn numbers && settings.task != Task.CLASSIFICATION) {
                double[] values = numbers.release(rows);
                NumberReview.warnOfTarget(numbers, values, settings.task != null);
                builder.target(target.name, values);
            } else if (settings.task == Task.REGRESSION) {
                throw target.origin.error("Regression needs numbers, but " + target.quoted() + " holds text such as "
                        + LabelText.quote(target.labels(rows).get(0)) + ". Choose another target, or leave out "
                        + Setting.of("task") + ".");
            } else {
                builder.classTarget(target.name, target.labels(rows));
            }
            datasets.add(builder.build());
        }
        SurvivalTargets.refusePair(datasets, sample.targets.get(0).origin);
        return datasets;
    }

    private static DatasetBuilder features(Columns columns, ReaderSettings settings) {
        DatasetBuilder builder = settings.keepGaps ? Dataset.builder().keepingGaps() : Dataset.builder();
        for (Column feature : columns.features) {
            if (feature instanceof NumberColumn numbers) {
                builder.feature(feature.name, numbers.release(columns.rows));
            } else if (feature instanceof TextColumn text) {
                builder.textFeature(feature.name, text.labelsOrGaps(columns.rows));
            }
        }
        return builder;
    }
}
