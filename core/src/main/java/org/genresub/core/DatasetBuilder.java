package org.genresub.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a {@link Dataset} column by column. Levels and classes are sorted, by value where all are numbers and by
 * character otherwise, so their order never depends on the order of the rows.
 */
public final class DatasetBuilder {
    private final List<Feature> features = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private String targetName = "y";
    private List<String> classes = List.of();
    private double @Nullable [] target;
    private int @Nullable [] groups;
    private int @Nullable [] rowNumbers;

    DatasetBuilder() {}

    static DatasetBuilder ofRows(double[][] x) {
        if (x.length == 0) {
            throw new BadInputException("x has no rows. A data set needs at least one.");
        }
        for (int i = 0; i < x.length; i++) {
            if (x[i].length != x[0].length) {
                throw new BadInputException("Row " + (i + 1) + " of x has " + x[i].length + " values but row 1 has "
                        + x[0].length + ". Give every row the same features.");
            }
        }
        DatasetBuilder builder = new DatasetBuilder();
        for (int j = 0; j < x[0].length; j++) {
            double[] column = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                column[i] = x[i][j];
            }
            builder.add(new Feature("x" + (j + 1), List.of()), column);
        }
        return builder;
    }

    /** Adds a numeric feature. */
    public DatasetBuilder feature(String name, double... values) {
        return add(new Feature(name, List.of()), values.clone());
    }

    /** Adds a text feature, which becomes one indicator column for each distinct value. */
    public DatasetBuilder textFeature(String name, List<String> values) {
        List<String> levels = sortedLevels(values);
        return add(new Feature(name, levels), indices(values, levels));
    }

    /** Sets a numeric target. */
    public DatasetBuilder target(String name, double... values) {
        targetName = name;
        classes = List.of();
        target = values.clone();
        return this;
    }

    /** Sets a class target. */
    public DatasetBuilder classTarget(String name, List<String> labels) {
        targetName = name;
        classes = sortedLevels(labels);
        target = indices(labels, classes);
        return this;
    }

    /** Sets each row's group. Resampling keeps the rows of a group together. */
    public DatasetBuilder groups(List<String> labels) {
        groups = Arrays.stream(indices(labels, sortedLevels(labels)))
                .mapToInt(g -> (int) g)
                .toArray();
        return this;
    }

    /** Sets the numbers by which messages name the rows, where they are not 1, 2, 3 because some were dropped. */
    public DatasetBuilder rowNumbers(int... numbers) {
        rowNumbers = numbers.clone();
        return this;
    }

    /**
     * Returns the data set.
     *
     * @throws BadInputException if columns are missing, differ in length or hold a value that is not finite
     */
    public Dataset build() {
        double[] y = target;
        if (y == null || y.length == 0 || features.isEmpty()) {
            throw new BadInputException("A data set needs at least one feature, a target and one row.");
        }
        int n = y.length;
        requireLength("The groups", groups == null ? n : groups.length, n);
        requireLength("The row numbers", rowNumbers == null ? n : rowNumbers.length, n);
        requireFinite(targetName, y);
        if (classes.size() == 1) {
            throw new BadInputException("The target " + targetName + " has a single class, " + classes.get(0)
                    + ", so there is nothing to predict. Add rows of another class or choose another target.");
        }
        Schema schema = new Schema(features, targetName, classes);
        int d = schema.columnNames.size();
        Memory.require((double) n * d, "A data set of " + n + " rows and " + d + " columns", "Use fewer features.");
        double[] x = new double[n * d];
        int first = 0;
        for (int f = 0; f < features.size(); f++) {
            Feature feature = features.get(f);
            double[] values = columns.get(f);
            requireLength("The values of " + feature.name(), values.length, n);
            requireFinite(feature.name(), values);
            place(values, feature.isNumeric(), x, first, d);
            first += feature.width();
        }
        return new Dataset(schema, x, y, groups, rowNumbers);
    }

    /** Writes one feature into x: its numbers, or a 1 in the column of each row's level. */
    private static void place(double[] values, boolean numeric, double[] x, int first, int d) {
        for (int i = 0; i < values.length; i++) {
            x[i * d + first + (numeric ? 0 : (int) values[i])] = numeric ? values[i] : 1;
        }
    }

    private DatasetBuilder add(Feature feature, double[] values) {
        features.add(feature);
        columns.add(values);
        return this;
    }

    private static void requireLength(String what, int length, int rows) {
        if (length != rows) {
            throw new BadInputException(
                    what + " number " + length + " but the target has " + rows + ". Give one for each row.");
        }
    }

    private void requireFinite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new BadInputException(name + " is " + values[i] + " in row "
                        + (rowNumbers == null ? i + 1 : rowNumbers[i]) + ". Mend or remove that row.");
            }
        }
    }

    private static List<String> sortedLevels(List<String> values) {
        List<String> levels = new ArrayList<>(new TreeSet<>(new HashSet<>(values)));
        if (levels.stream().allMatch(Numbers::isNumber)) {
            levels.sort(Comparator.comparingDouble(Double::parseDouble));
        }
        return levels;
    }

    private static double[] indices(List<String> values, List<String> levels) {
        Map<String, Integer> index = new HashMap<>();
        levels.forEach(level -> index.put(level, index.size()));
        return values.stream()
                .mapToDouble(v -> Objects.requireNonNull(index.get(v)))
                .toArray();
    }
}
