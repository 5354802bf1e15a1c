package org.genresub.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable sample (x_i, y_i), i = 0..n−1, of finite numbers. */
public final class Dataset {
    private final Schema schema;
    private final double[] x;
    private final double[] y;
    private final int dimension;
    private final int @Nullable [] groups;
    private final int @Nullable [] rowNumbers;

    Dataset(Schema schema, double[] x, double[] y, int @Nullable [] groups, int @Nullable [] rowNumbers) {
        this.schema = schema;
        this.x = x;
        this.y = y;
        this.dimension = schema.columnNames.size();
        this.groups = groups;
        this.rowNumbers = rowNumbers;
    }

    /** Returns a regression sample with one row of {@code x} for each target. The features are x1, x2, and so on. */
    public static Dataset of(double[][] x, double[] y) {
        return DatasetBuilder.ofRows(x).target("y", y).build();
    }

    /** Returns a classification sample with one row of {@code x} for each label. */
    public static Dataset ofClasses(double[][] x, List<String> labels) {
        return DatasetBuilder.ofRows(x).classTarget("y", labels).build();
    }

    /** Starts a sample with named columns, text features or groups. */
    public static DatasetBuilder builder() {
        return new DatasetBuilder();
    }

    /** Returns n, the number of rows. */
    public int rows() {
        return y.length;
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
        return y[row];
    }

    /** Returns a copy of all targets. */
    public double[] targets() {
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

    /** Returns the target's name. */
    public String targetName() {
        return schema.targetName;
    }

    /** Returns the features in column order. */
    public List<Feature> features() {
        return schema.features;
    }

    /** Returns a name for each column of x. An indicator is named {@code feature=level}. */
    public List<String> columnNames() {
        return schema.columnNames;
    }

    /** Returns whether a column of x is a text feature's indicator, which kernels must leave untouched. */
    public boolean isIndicator(int column) {
        return schema.indicator[column];
    }

    /** Returns whether rows come in groups that resampling must keep together. */
    public boolean hasGroups() {
        return groups != null;
    }

    /** Returns a number that the rows of one group share. Without groups, each row has its own. */
    public int group(int row) {
        return groups == null ? row : groups[row];
    }

    /** Returns the number, counted from 1, that this row had in the user's table. Messages use it. */
    public int rowNumber(int row) {
        return rowNumbers == null ? row + 1 : rowNumbers[row];
    }

    /** Returns the given rows, in that order and with any repeats, under the same columns and classes. */
    public Dataset select(int... rows) {
        if (rows.length == 0) {
            throw new BadInputException("A selection needs at least one row.");
        }
        double[] newX = new double[Math.multiplyExact(rows.length, dimension)];
        double[] newY = new double[rows.length];
        int[] numbers = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            copyX(rows[i], newX, i * dimension);
            newY[i] = y[rows[i]];
            numbers[i] = rowNumber(rows[i]);
        }
        int[] newGroups =
                groups == null ? null : Arrays.stream(rows).map(this::group).toArray();
        return new Dataset(schema, newX, newY, newGroups, numbers);
    }

    /** Returns this sample with the target appended to x, for kernels that smooth both. */
    Dataset withTargetAsFeature() {
        double[] joint = new double[Math.multiplyExact(rows(), dimension + 1)];
        for (int i = 0; i < rows(); i++) {
            copyX(i, joint, i * (dimension + 1));
            joint[i * (dimension + 1) + dimension] = y[i];
        }
        List<Feature> features = new ArrayList<>(schema.features);
        features.add(new Feature(schema.targetName, List.of()));
        return new Dataset(new Schema(features, schema.targetName, schema.classes), joint, y, groups, rowNumbers);
    }

    @Override
    public String toString() {
        return "Dataset[" + rows() + " rows, " + dimension + " columns, target " + targetName() + "]";
    }
}
