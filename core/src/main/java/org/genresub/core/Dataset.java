package org.genresub.core;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;

/** An immutable sample (x_i, y_i), i = 0..n−1, of finite numbers. A gap in x, if any are kept, is NaN. */
public final class Dataset {
    private final Schema schema;
    private final double[] x;
    private final double[] y;
    private final int dimension;
    private final int targetCount;
    private final RowFacts facts;
    private final double[] unlabelled;
    private final boolean gaps;

    Dataset(Schema schema, double[] x, double[] y, RowFacts facts, double[] unlabelled, boolean mayHaveGaps) {
        this.schema = schema;
        this.x = x;
        this.y = y;
        this.facts = facts;
        this.unlabelled = unlabelled;
        dimension = schema.columnNames.size();
        targetCount = schema.targetNames.size();
        gaps = mayHaveGaps
                && (Arrays.stream(x).anyMatch(Double::isNaN)
                        || Arrays.stream(unlabelled).anyMatch(Double::isNaN));
    }

    /** Returns a regression sample with one row of {@code x} for each target. The features are x1, x2, and so on. */
    public static Dataset of(double[][] x, double[] y) {
        return DatasetBuilder.ofRows(x).target("y", y).build();
    }

    /** Returns a classification sample with one row of {@code x} for each label. */
    public static Dataset ofClasses(double[][] x, List<String> labels) {
        return DatasetBuilder.ofRows(x).classTarget("y", labels).build();
    }

    /**
     * Returns one sample whose target is the vector of the targets of {@code samples}. They must have the same x, and
     * numeric targets. A model of it predicts {@link #targetCount()} numbers for each point.
     *
     * @since 1.1.0
     */
    public static Dataset joint(List<Dataset> samples) {
        int count = Checks.atLeast("The number of targets", samples.size(), 1);
        Dataset first = samples.get(0);
        for (Dataset sample : samples) {
            Checks.task(sample, Task.REGRESSION, "A joint loss", "Take class targets one at a time.");
            if (!sample.features().equals(first.features()) || !Arrays.equals(sample.x, first.x)) {
                throw new BadInputException("The targets " + first.targetName() + " and " + sample.targetName()
                        + " have different features or rows. Give all targets the same x.");
            }
        }
        double[] vectors = new double[Math.multiplyExact(first.rows(), count)];
        Arrays.setAll(vectors, at -> samples.get(at % count).y(at / count));
        return first.withTargets(
                new Schema(
                        first.features(),
                        first.schema.notes,
                        samples.stream().map(Dataset::targetName).toList(),
                        List.of()),
                vectors);
    }

    /** Starts a sample with named columns, text features or groups. */
    public static DatasetBuilder builder() {
        return new DatasetBuilder();
    }

    /** Returns n, the number of rows. */
    public int rows() {
        return y.length / targetCount;
    }

    /** Returns d, the number of columns of x, indicators included. */
    public int dimension() {
        return dimension;
    }

    /** Returns one cell of x. */
    public double x(int row, int column) {
        return x[row * dimension + Objects.checkIndex(column, dimension)];
    }

    /** Returns a copy of one row of x. */
    public double[] x(int row) {
        double[] point = new double[dimension];
        copyX(row, point, 0);
        return point;
    }

    /** Copies one row of x into {@code destination}, starting at {@code offset}. */
    public void copyX(int row, double[] destination, int offset) {
        System.arraycopy(x, row * dimension, destination, offset, dimension);
    }

    /** Returns a copy of the rows {@code from} (inclusive) to {@code to} (exclusive) of x, one after another. */
    public double[] xRows(int from, int to) {
        Objects.checkFromToIndex(from, to, rows());
        return Arrays.copyOfRange(x, from * dimension, to * dimension);
    }

    /** Returns a copy of one column of x. */
    public double[] column(int column) {
        Objects.checkIndex(column, dimension);
        double[] values = new double[rows()];
        for (int i = 0; i < values.length; i++) {
            values[i] = x[i * dimension + column];
        }
        return values;
    }

    /** Returns one target: a number, or the index of a class. */
    public double y(int row) {
        requireOneTarget();
        return y[row];
    }

    /**
     * Returns one entry of a row's target. Unless the target is a vector, {@code entry} is 0.
     *
     * @since 1.1.0
     */
    public double y(int row, int entry) {
        return y[row * targetCount + Objects.checkIndex(entry, targetCount)];
    }

    /**
     * Returns how many numbers a target has: 1, unless it is {@linkplain #joint a vector}.
     *
     * @since 1.1.0
     */
    public int targetCount() {
        return targetCount;
    }

    /**
     * Returns this sample with one entry of its vector as the target.
     *
     * @since 1.1.0
     */
    public Dataset withTargetEntry(int entry) {
        double[] values = new double[rows()];
        Arrays.setAll(values, row -> y(row, entry));
        return withTargets(
                new Schema(
                        features(), schema.notes, List.of(schema.targetNames.get(entry)), classes(), positiveClass()),
                values);
    }

    /** Returns a copy of all targets. */
    public double[] targets() {
        requireOneTarget();
        return y.clone();
    }

    /** Returns whether the target is a number or a class. */
    public Task task() {
        return schema.classes.isEmpty() ? Task.REGRESSION : Task.CLASSIFICATION;
    }

    /** Returns the class labels in index order; empty for regression. A selection of rows may lack some of them. */
    public List<String> classes() {
        return schema.classes;
    }

    /**
     * Returns the index of the class that metrics such as sensitivity are about. Unless {@linkplain #withPositiveClass
     * another is named}, that is the second of two classes, and none of more.
     *
     * @since 1.1.0
     */
    public OptionalInt positiveClass() {
        return schema.positiveClass;
    }

    /**
     * Returns this sample with the class of this label as the positive one.
     *
     * @since 1.1.0
     */
    public Dataset withPositiveClass(String label) {
        Checks.task(
                this,
                Task.CLASSIFICATION,
                "A positive class",
                "Make them classes with " + Setting.of("task", "classification") + ".");
        if (!classes().contains(label)) {
            throw new BadInputException(targetName() + " has no class '" + Words.clip(label) + "'."
                    + Words.suggest(label, classes()) + " Its classes are " + Words.join(classes(), "and") + ".");
        }
        return withTargets(
                new Schema(
                        features(),
                        schema.notes,
                        schema.targetNames,
                        classes(),
                        OptionalInt.of(classes().indexOf(label))),
                y);
    }

    /** Returns the target's name. */
    public String targetName() {
        return String.join(", ", schema.targetNames);
    }

    /** Returns the features in column order. */
    public List<Feature> features() {
        return schema.features;
    }

    /**
     * Returns a text feature's levels as the user's table writes them, padding included. A model that was fitted to that table elsewhere knows them so.
     *
     * @since 1.1.0
     */
    public List<String> spellings(Feature feature) {
        Map<String, String> written = schema.notes.spellings().getOrDefault(feature.name(), Map.of());
        return feature.levels().stream()
                .map(level -> written.getOrDefault(level, level))
                .toList();
    }

    /**
     * Returns the way from a feature's values to days since the start of 1970, if they are {@linkplain DatasetBuilder#dates dates}.
     *
     * @since 1.2.0
     */
    public Optional<DoubleUnaryOperator> dates(Feature feature) {
        return Optional.ofNullable(schema.notes.dates().get(feature.name())).filter(days -> feature.isNumeric());
    }

    /** Returns a name for each column of x. An indicator is named {@code feature=level}. */
    public List<String> columnNames() {
        return schema.columnNames;
    }

    /** Returns whether a column of x is a text feature's indicator, which kernels leave alone unless they move labels. */
    public boolean isIndicator(int column) {
        return schema.indicator[column];
    }

    /** Returns whether rows come in groups that resampling must keep together. */
    public boolean hasGroups() {
        return facts.groups() != null;
    }

    /** Returns a number that the rows of one group share. Without groups, each row has its own. */
    public int group(int row) {
        int[] groups = facts.groups();
        return groups == null ? row : groups[row];
    }

    /**
     * Returns whether this sample has weights, gaps, or another thing that not every part can handle.
     *
     * @since 1.1.0
     */
    public boolean has(Trait trait) {
        return switch (trait) {
            case WEIGHTS -> facts.weights() != null;
            case GAPS -> gaps;
            case TIMES -> facts.times() != null;
            case UNLABELLED_ROWS -> unlabelled.length > 0;
            case VECTOR_TARGET -> targetCount > 1;
            case GROUPS -> hasGroups();
        };
    }

    /**
     * Returns a row's weight, which is above 0. Without weights it is 1.
     *
     * @since 1.1.0
     */
    public double weight(int row) {
        double[] weights = facts.weights();
        return weights == null ? 1 : weights[row];
    }

    /**
     * Returns a row's time. Only the order of times matters. Without times it is the row's index.
     *
     * @since 1.1.0
     */
    public double time(int row) {
        double[] times = facts.times();
        return times == null ? row : times[row];
    }

    /**
     * Returns a copy of the rows that have no target, such as those about to be predicted. A selection has none.
     *
     * @since 1.1.0
     */
    public double[][] unlabelled() {
        double[][] points = new double[unlabelled.length / dimension][];
        Arrays.setAll(points, i -> Arrays.copyOfRange(unlabelled, i * dimension, (i + 1) * dimension));
        return points;
    }

    /**
     * Returns this sample with rows that have no target, each with one number for each column of x.
     *
     * @since 1.1.0
     */
    public Dataset withUnlabelled(double[][] points) {
        for (int i = 0; i < points.length; i++) {
            if (points[i].length != dimension || Arrays.stream(points[i]).anyMatch(Double::isInfinite)) {
                throw new BadInputException("Unlabelled row " + (i + 1) + " must hold "
                        + Words.count(dimension, "finite number") + ", one for each column of x.");
            }
        }
        return new Dataset(schema, x, y, facts, Doubles.concat(points), true);
    }

    /**
     * Returns this sample with each gap, in unlabelled rows too, replaced by the value that {@code point} has in its column.
     *
     * @since 1.1.0
     */
    public Dataset withGapsFilled(double[] point) {
        if (point.length != dimension || !Arrays.stream(point).allMatch(Double::isFinite)) {
            throw new BadInputException(
                    "Gaps are filled from " + Words.count(dimension, "finite number") + ", one for each column of x.");
        }
        return new Dataset(schema, filled(x, point), y, facts, filled(unlabelled, point), false);
    }

    private static double[] filled(double[] cells, double[] point) {
        double[] filled = new double[cells.length];
        Arrays.setAll(filled, at -> Double.isNaN(cells[at]) ? point[at % point.length] : cells[at]);
        return filled;
    }

    /** Returns the number, counted from 1, that this row had in the user's table. Messages use it. */
    public int rowNumber(int row) {
        return facts.number(row);
    }

    /** Returns the given rows, in that order and with any repeats, under the same columns and classes. */
    public Dataset select(int... rows) {
        if (rows.length == 0) {
            throw new BadInputException("A selection needs at least one row.");
        }
        double[] newX = new double[Math.multiplyExact(rows.length, dimension)];
        double[] newY = new double[Math.multiplyExact(rows.length, targetCount)];
        for (int i = 0; i < rows.length; i++) {
            copyX(rows[i], newX, i * dimension);
            System.arraycopy(y, rows[i] * targetCount, newY, i * targetCount, targetCount);
        }
        return new Dataset(schema, newX, newY, facts.select(rows), new double[0], gaps);
    }

    /**
     * Returns this sample's targets, weights, groups and times with other features, and no unlabelled rows.
     *
     * @param others the features
     * @param cells their columns' values, one row after another; NaN is a gap. The array is kept: do not change it afterwards.
     * @since 1.2.0
     */
    public Dataset withFeatures(List<Feature> others, double[] cells) {
        Schema meaning = new Schema(others, schema.notes, schema.targetNames, classes(), positiveClass());
        if (others.isEmpty()
                || cells.length != (long) rows() * meaning.columnNames.size()
                || Arrays.stream(cells).anyMatch(Double::isInfinite)) {
            throw new BadInputException("New features need a finite number for each of their columns in each of the "
                    + Words.count(rows(), "row") + ".");
        }
        return new Dataset(meaning, cells, y, facts, new double[0], true);
    }

    /**
     * Returns this sample with other targets, and all else kept. An estimator can refit a model to it.
     *
     * @param values a number, or the index of a class, for each row; of a vector target, one row's entries after another's
     * @since 1.3.0
     */
    public Dataset withTargets(double... values) {
        if (values.length != y.length) {
            throw new BadInputException("There are " + Words.count(values.length, "new target") + " for "
                    + Words.count(rows(), "row") + ". Give " + (targetCount == 1 ? "one" : targetCount) + " for each.");
        }
        for (int at = 0; at < values.length; at++) {
            if (!Evaluation.isTarget(values[at], this)) {
                throw new BadInputException("The new target of row " + rowNumber(at / targetCount) + " is "
                        + Numbers.exact(values[at]) + ". Give " + Evaluation.describeTargets(this) + ".");
            }
        }
        return withTargets(schema, values.clone());
    }

    /**
     * Returns this sample with a new weight for each row, a number above 0.
     *
     * @since 1.3.0
     */
    public Dataset withWeights(double... values) {
        if (values.length != rows()
                || !Arrays.stream(values).allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
            throw new BadInputException(
                    "New weights need a finite number above 0 for each of the " + Words.count(rows(), "row") + ".");
        }
        return new Dataset(
                schema,
                x,
                y,
                new RowFacts(facts.groups(), facts.numbers(), values.clone(), facts.times()),
                unlabelled,
                gaps);
    }

    /** Returns this sample with the target appended to x, for kernels that smooth both. */
    Dataset withTargetAsFeature() {
        int width = dimension + targetCount;
        double[] joint = new double[Math.multiplyExact(rows(), width)];
        for (int i = 0; i < rows(); i++) {
            copyX(i, joint, i * width);
            System.arraycopy(y, i * targetCount, joint, i * width + dimension, targetCount);
        }
        List<Feature> features = new ArrayList<>(schema.features);
        schema.targetNames.forEach(name -> features.add(new Feature(name, List.of())));
        Dataset first = withTargetEntry(0);
        return new Dataset(
                new Schema(features, schema.notes, first.schema.targetNames, classes()),
                joint,
                first.y,
                facts,
                new double[0],
                gaps);
    }

    private Dataset withTargets(Schema meaning, double[] targets) {
        return new Dataset(meaning, x, targets, facts, unlabelled, gaps);
    }

    private void requireOneTarget() {
        if (targetCount > 1) {
            throw new BadInputException("A part that takes one target was given the vector of " + targetName()
                    + ". Take one target at a time.");
        }
    }

    @Override
    public String toString() {
        return "Dataset[" + rows() + " rows, " + dimension + " columns, target " + targetName() + "]";
    }
}
