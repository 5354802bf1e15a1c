package org.genresub.testkit.internal.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Feature;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.internal.table.FeatureColumns;
import org.jspecify.annotations.Nullable;

/** A sample again, with a trait or with other targets. */
public final class Variants {
    private Variants() {}

    /** In each feature, every fifth cell is missing. */
    public static Dataset withGaps(Dataset sample) {
        return copy(sample, true).build();
    }

    public static Dataset withWeights(Dataset sample, IntToDoubleFunction weight) {
        return copy(sample, false).weights(each(sample, weight)).build();
    }

    /** The times are distinct, and not in the order of the rows. */
    public static Dataset withTimes(Dataset sample) {
        int[] times = RandomStream.seeded(1).permutation(sample.rows());
        return copy(sample, false).times(each(sample, row -> times[row])).build();
    }

    /** Each row shares its group with the next or the last. */
    public static Dataset withGroups(Dataset sample) {
        return copy(sample, false)
                .groups(IntStream.range(0, sample.rows())
                        .mapToObj(row -> "group" + row / 2)
                        .toList())
                .build();
    }

    public static Dataset withTargets(Dataset sample, IntToDoubleFunction target) {
        return sample.withTargetEntry(0).withTargets(each(sample, target));
    }

    /** A sample of numbers with a second target, unless it has one. */
    public static Dataset withVector(Dataset sample) {
        return sample.has(Trait.VECTOR_TARGET)
                ? sample
                : Dataset.joint(List.of(
                        copy(sample, false).build(), withTargets(sample, row -> sample.y((row + 1) % sample.rows()))));
    }

    private static DatasetBuilder copy(Dataset sample, boolean gaps) {
        DatasetBuilder builder = Dataset.builder().keepingGaps();
        for (FeatureColumns columns : FeatureColumns.of(sample)) {
            Feature feature = columns.feature();
            double[] values = each(
                    sample,
                    row -> gaps && (row + 2 * columns.first()) % 5 == 1 ? Double.NaN : value(columns, sample.x(row)));
            if (feature.isNumeric()) {
                builder.feature(feature.name(), values);
            } else {
                List<@Nullable String> labels = new ArrayList<>();
                for (double level : values) {
                    labels.add(Double.isNaN(level) ? null : feature.levels().get((int) level));
                }
                builder.textFeature(feature.name(), labels);
            }
        }
        return targets(builder, sample, each(sample, row -> sample.y(row, 0)));
    }

    /** A feature's number, or the index of its label. */
    private static double value(FeatureColumns columns, double[] x) {
        return columns.feature().isNumeric() || Double.isNaN(x[columns.first()])
                ? x[columns.first()]
                : columns.level(x, 0);
    }

    private static DatasetBuilder targets(DatasetBuilder builder, Dataset sample, double[] y) {
        return sample.task() == Task.REGRESSION
                ? builder.target(sample.targetName(), y)
                : builder.classTarget(
                        sample.targetName(),
                        Arrays.stream(y)
                                .mapToObj(c -> sample.classes().get((int) c))
                                .toList());
    }

    private static double[] each(Dataset sample, IntToDoubleFunction value) {
        return IntStream.range(0, sample.rows()).mapToDouble(value).toArray();
    }
}
