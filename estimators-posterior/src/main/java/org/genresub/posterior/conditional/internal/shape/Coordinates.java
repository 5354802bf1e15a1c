package org.genresub.posterior.conditional.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.columns.CalendarParts;
import org.genresub.core.internal.math.Stats;

/**
 * Points as finite numbers on one scale, on which two rows differ by about √2 in each variable that the table records: a
 * number, a label, the residual of a nearly exact relation, a date's part, and whether a cell is a gap. A gap stands at the mean.
 */
public final class Coordinates {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final List<Axis> axes = new ArrayList<>();
    private int variables;

    private record Axis(
            int variable, boolean isNumber, ToDoubleFunction<double[]> read, double centre, double factor) {}

    public Coordinates(Dataset sample, Shape shape) {
        double[][] rows = IntStream.range(0, sample.rows()).mapToObj(sample::x).toArray(double[][]::new);
        for (Labels labels : shape.labels()) {
            int[] observed = labels.observed();
            boolean two = observed.length == 2;
            for (int label : two ? Arrays.copyOf(observed, 1) : observed) {
                addFlag(rows, two ? ROOT_TWO : 1, indicator(labels, label));
            }
            variables++;
        }
        for (int column : shape.numbers()) {
            addNumber(rows, x -> x[column]);
        }
        shape.nearRelations().forEach(relation -> addNumber(rows, relation::residual));
        for (CalendarParts.Part part : new CalendarParts(sample).parts()) {
            if (part.feature().isNumeric()) {
                addNumber(rows, part.columns().get(0));
            } else {
                part.columns().forEach(indicator -> addFlag(rows, 1, indicator));
                variables++;
            }
        }
        Set<BitSet> patterns = new HashSet<>();
        for (int j = 0; j < sample.dimension(); j++) {
            int column = j;
            BitSet gaps = new BitSet();
            IntStream.range(0, rows.length)
                    .filter(row -> Double.isNaN(rows[row][column]))
                    .forEach(gaps::set);
            if (!gaps.isEmpty() && gaps.cardinality() < rows.length && patterns.add(gaps)) {
                addFlag(rows, ROOT_TWO, x -> Double.isNaN(x[column]) ? 1 : 0);
                variables++;
            }
        }
    }

    private static ToDoubleFunction<double[]> indicator(Labels labels, int label) {
        if (label < labels.width()) {
            int column = labels.column(label);
            return x -> x[column];
        }
        return x -> labels.of(x) == Labels.GAP ? Double.NaN : labels.of(x) == label ? 1 : 0;
    }

    private void addFlag(double[][] rows, double factor, ToDoubleFunction<double[]> read) {
        axes.add(new Axis(variables, false, read, Stats.mean(known(rows, read)), factor));
    }

    private void addNumber(double[][] rows, ToDoubleFunction<double[]> read) {
        double[] values = known(rows, read);
        axes.add(new Axis(variables++, true, read, Stats.mean(values), 1 / Stats.sd(values)));
    }

    private static double[] known(double[][] rows, ToDoubleFunction<double[]> read) {
        return Shape.withoutGaps(Arrays.stream(rows).mapToDouble(read).toArray());
    }

    public int dimension() {
        return axes.size();
    }

    /** For each axis, the number of the variable that it records. A label's axes share one. */
    public int[] variableOfAxis() {
        return axes.stream().mapToInt(Axis::variable).toArray();
    }

    public boolean isNumber(int axis) {
        return axes.get(axis).isNumber;
    }

    public double[] of(double[] point) {
        double[] z = new double[axes.size()];
        for (int k = 0; k < z.length; k++) {
            Axis axis = axes.get(k);
            double value = axis.read.applyAsDouble(point);
            z[k] = Double.isNaN(value) ? 0 : (value - axis.centre) * axis.factor;
        }
        return z;
    }

    /** The coordinates of each row. */
    public double[][] of(Dataset rows) {
        return IntStream.range(0, rows.rows()).mapToObj(row -> of(rows.x(row))).toArray(double[][]::new);
    }
}
