package org.genresub.posterior.conditional.internal.gp;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.posterior.conditional.internal.shape.Coordinates;
import org.genresub.posterior.conditional.internal.shape.Survey;

/** What a process sees of x: some columns in standard units, each both as it is and with its skew removed. */
public final class GpInputs {
    private static final double STRONGEST_WARP = 30; // judgement

    /** A survey's point counts as no farther than this many ranges outside the rows, since a polynomial part runs off there. */
    private static final double MARGIN = 0.25; // judgement

    private final List<Axis> axes;
    private final Points points;

    private record Axis(int column, DoubleUnaryOperator plain, DoubleUnaryOperator warped) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Point(double[] plain, double[] warped) {}

    /** Points column by column: {@code plain[k][i]} belongs to column k of point i. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Points(int count, double[][] plain, double[][] warped) {
        public Points first(int rows) {
            return select(Stats.range(rows));
        }

        Points select(int[] rows) {
            return new Points(rows.length, Stats.select(plain, rows), Stats.select(warped, rows));
        }
    }

    private GpInputs(List<Axis> axes, int rows, IntFunction<double[]> columns, BiConsumer<Integer, IntConsumer> loop) {
        this.axes = axes;
        points = new Points(rows, new double[axes.size()][rows], new double[axes.size()][rows]);
        loop.accept(axes.size(), k -> {
            Axis axis = axes.get(k);
            double[] values = columns.apply(axis.column);
            Arrays.setAll(points.plain[k], i -> axis.plain.applyAsDouble(values[i]));
            Arrays.setAll(points.warped[k], i -> axis.warped.applyAsDouble(values[i]));
        });
    }

    /** The inputs of a sample's columns that vary. */
    public static GpInputs of(Dataset sample) {
        List<Axis> axes = new ArrayList<>();
        for (int j = 0; j < sample.dimension(); j++) {
            double[] values = sample.column(j);
            if (Stats.sd(values) > 0) {
                axes.add(new Axis(j, standardised(SkewWarp.none(values), values), unskewed(values)));
            }
        }
        return new GpInputs(
                axes,
                sample.rows(),
                sample::column,
                (count, task) -> IntStream.range(0, count).forEach(task));
    }

    /** The inputs of a survey's coordinates. A label has no skew to remove. */
    public static GpInputs of(Survey survey, Context context) {
        Coordinates coordinates = survey.coordinates();
        ColumnGroups groups = new ColumnGroups(coordinates.variableOfAxis());
        double[][] columns = Triangles.transpose(survey.points());
        Axis[] axes = new Axis[columns.length];
        context.forEach(axes.length, k -> {
            // The axes of one label share a weight, but only two of them ever differ between two rows.
            double factor = Math.sqrt(groups.size(groups.of(k)));
            double[] values = new double[columns[k].length];
            Arrays.setAll(values, i -> factor * columns[k][i]);
            double least = Doubles.min(values);
            double greatest = Doubles.max(values);
            double slack = MARGIN * (greatest - least);
            DoubleUnaryOperator plain = z -> Math.max(least - slack, Math.min(greatest + slack, factor * z));
            axes[k] = new Axis(k, plain, coordinates.isNumber(k) ? plain.andThen(unskewed(values)) : plain);
        });
        return new GpInputs(List.of(axes), survey.points().length, k -> columns[k], context::forEach);
    }

    private static DoubleUnaryOperator unskewed(double[] values) {
        return standardised(SkewWarp.fit(values, STRONGEST_WARP, 0), values);
    }

    private static DoubleUnaryOperator standardised(SkewWarp warp, double[] values) {
        GpMember.Scale scale = GpMember.Scale.of(warp, values);
        return scale::apply;
    }

    /** The rows that these inputs were made from. */
    public Points points() {
        return points;
    }

    /** Takes a point in the same columns as those rows. */
    public Point at(double[] x) {
        Point point = new Point(new double[axes.size()], new double[axes.size()]);
        for (int k = 0; k < axes.size(); k++) {
            Axis axis = axes.get(k);
            point.plain[k] = axis.plain.applyAsDouble(x[axis.column]);
            point.warped[k] = axis.warped.applyAsDouble(x[axis.column]);
        }
        return point;
    }
}
