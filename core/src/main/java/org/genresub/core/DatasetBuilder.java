package org.genresub.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.support.Checks;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a {@link Dataset} column by column. Levels and classes are sorted, by value where all are numbers and by
 * character otherwise, so their order never depends on the order of the rows.
 */
public final class DatasetBuilder {
    private final List<Feature> features = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private final Map<String, Map<String, String>> spellings = new HashMap<>();
    private final Map<String, DoubleUnaryOperator> dates = new HashMap<>();
    private String targetName = "y";
    private List<String> classes = List.of();
    private double @Nullable [] target;
    private int @Nullable [] groups;
    private int @Nullable [] rowNumbers;
    private double @Nullable [] weights;
    private double @Nullable [] times;
    private @Nullable DatasetBuilder unlabelled;
    private boolean keepsGaps;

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

    /** Adds a text feature, which becomes one indicator column for each distinct value. Null is a gap. */
    public DatasetBuilder textFeature(String name, List<@Nullable String> values) {
        List<String> levels = sortedLevels(values);
        if (levels.isEmpty() && !values.isEmpty()) {
            return add(new Feature(name, List.of()), indices(values, levels));
        }
        return add(new Feature(name, levels), indices(values, levels));
    }

    /**
     * Sets how the user's table writes the values of a text feature, where that differs, for {@link Dataset#spellings}.
     *
     * @since 1.1.0
     */
    public DatasetBuilder spellings(String feature, Map<String, String> byValue) {
        spellings.put(feature, Map.copyOf(byValue));
        return this;
    }

    /**
     * Declares that a numeric feature's values are dates, so that estimators can see their weekday, season and hour too.
     *
     * @param feature its name
     * @param origin the date that 0 stands for, in days since the start of 1970 by the local clock
     * @param step the days that 1 stands for
     * @since 1.2.0
     */
    public DatasetBuilder dates(String feature, double origin, double step) {
        Checks.finite("The origin of a feature's dates", origin);
        Checks.positive("The step of a feature's dates", step);
        dates.put(feature, value -> origin + step * value);
        return this;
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
        if (labels.stream().anyMatch(Objects::isNull)) {
            throw new BadInputException("A row has no group. Give each row one.");
        }
        groups = Arrays.stream(indices(labels, sortedLevels(labels)))
                .mapToInt(g -> (int) g)
                .toArray();
        return this;
    }

    /**
     * Sets each row's weight, a number above 0. Weights count in the loss, in metrics and in fits.
     *
     * @since 1.1.0
     */
    public DatasetBuilder weights(double... values) {
        weights = values.clone();
        return this;
    }

    /**
     * Sets each row's time. Cross-validation then fits on earlier rows and tests on later ones.
     *
     * @since 1.1.0
     */
    public DatasetBuilder times(double... values) {
        times = values.clone();
        return this;
    }

    /**
     * Allows gaps in features: NaN in a numeric one, null in a text one.
     *
     * @since 1.1.0
     */
    public DatasetBuilder keepingGaps() {
        keepsGaps = true;
        return this;
    }

    /**
     * Sets rows without a target, from another builder that has each of this one's features by name. Labels that only
     * those rows have become levels too.
     *
     * @since 1.1.0
     */
    public DatasetBuilder unlabelled(DatasetBuilder rows) {
        unlabelled = rows;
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
        requireFinite(targetName, y, false);
        if (times != null) {
            requireLength("The times", times.length, n);
            requireFinite("The time", times, false);
        }
        if (weights != null) {
            requireLength("The weights", weights.length, n);
            requirePositive(weights);
        }
        if (classes.size() == 1) {
            throw new BadInputException("The target " + targetName + " has a single class, " + classes.get(0)
                    + ", so there is nothing to predict. Add rows of another class or choose another target.");
        }
        DatasetBuilder more = unlabelled;
        Schema schema = new Schema(
                more == null
                        ? features
                        : features.stream().map(more::withOwnLevels).toList(),
                new Schema.Notes(Map.copyOf(spellings), Map.copyOf(dates)),
                List.of(targetName),
                classes);
        double[] x = cells(schema, n, keepsGaps, "");
        double[] others =
                more == null ? new double[0] : more.cells(schema, more.columns.get(0).length, keepsGaps, "unlabelled ");
        return new Dataset(schema, x, y, new RowFacts(groups, rowNumbers, weights, times), others, keepsGaps);
    }

    /** The sample's feature, with the labels of these unlabelled rows added. */
    private Feature withOwnLevels(Feature feature) {
        int place = placeOf(feature, 0);
        Feature own = features.get(place);
        if (own.isNumeric() != feature.isNumeric()
                && !Arrays.stream(columns.get(place)).allMatch(Double::isNaN)) {
            throw new BadInputException(feature.name()
                    + " holds text in only one of the sample and the unlabelled rows. Give it the same type in both.");
        }
        return new Feature(
                feature.name(),
                sortedLevels(Stream.concat(feature.levels().stream(), own.levels().stream())
                        .toList()));
    }

    /** Where this builder has a feature of that name. Names may repeat, so the expected place is tried first. */
    private int placeOf(Feature feature, int expected) {
        return IntStream.concat(IntStream.of(expected), IntStream.range(0, features.size()))
                .filter(f -> f < features.size() && features.get(f).name().equals(feature.name()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The unlabelled rows lack the feature " + feature.name()
                        + ". Give them every feature of the sample."));
    }

    /** This builder's rows in the schema's columns: a feature's numbers, or a 1 in the column of each row's level. */
    private double[] cells(Schema schema, int n, boolean gaps, String whose) {
        int d = schema.columnNames.size();
        Memory.require((double) n * d, "A data set of " + n + " rows and " + d + " columns", "Use fewer features.");
        double[] x = new double[n * d];
        int first = 0;
        for (int f = 0; f < schema.features.size(); f++) {
            Feature feature = schema.features.get(f);
            int place = placeOf(feature, f);
            double[] values = columns.get(place);
            requireLength("The " + whose + "values of " + feature.name(), values.length, n);
            requireFinite(whose.isEmpty() ? feature.name() : "In the unlabelled rows, " + feature.name(), values, gaps);
            double[] levels = indices(features.get(place).levels(), feature.levels());
            for (int i = 0; i < n; i++) {
                int start = i * d + first;
                if (feature.isNumeric() || Double.isNaN(values[i])) {
                    Arrays.fill(x, start, start + feature.width(), values[i]);
                } else {
                    x[start + (int) levels[(int) values[i]]] = 1;
                }
            }
            first += feature.width();
        }
        return x;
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

    private void requirePositive(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] > 0 && Double.isFinite(values[i]))) {
                throw new BadInputException("The weight is " + Numbers.exact(values[i]) + " in row " + rowNumber(i)
                        + ", but it must be a number above 0. Mend or remove that row.");
            }
        }
    }

    private int rowNumber(int row) {
        return rowNumbers == null ? row + 1 : rowNumbers[row];
    }

    private void requireFinite(String name, double[] values, boolean gaps) {
        for (int i = 0; i < values.length; i++) {
            if (gaps ? Double.isInfinite(values[i]) : !Double.isFinite(values[i])) {
                throw new BadInputException(
                        name + " is " + values[i] + " in row " + rowNumber(i) + ". Mend or remove that row.");
            }
        }
    }

    private static List<String> sortedLevels(List<? extends @Nullable String> values) {
        Set<String> distinct = new HashSet<>();
        for (String value : values) {
            if (value != null) {
                distinct.add(value);
            }
        }
        List<String> levels = new ArrayList<>(new TreeSet<>(distinct));
        if (levels.stream().allMatch(Numbers::isNumber)) {
            levels.sort(Comparator.comparingDouble(Double::parseDouble));
        }
        return levels;
    }

    private static double[] indices(List<? extends @Nullable String> values, List<String> levels) {
        Map<String, Integer> index = new HashMap<>();
        levels.forEach(level -> index.put(level, index.size()));
        return values.stream()
                .mapToDouble(v -> v == null ? Double.NaN : Objects.requireNonNull(index.get(v)))
                .toArray();
    }
}
