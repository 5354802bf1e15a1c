package org.genresub.posterior.conditional.internal.gp;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.internal.columns.ColumnRanking;
import org.genresub.core.internal.linear.SpanAxes;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * The axes on which a {@link TunedProcess} works. They are the survey's, unless a wide table has so many that each step
 * of the tuning would be dear. Then those that correlate most with the target stay, and may gain a relevance of their
 * own. All others share one, so that they count only by their inner products, which {@link SpanAxes} keeps.
 */
public final class ProcessInputs {
    private static final int MOST_AXES = 1024; // cost
    private static final int KEPT_AXES = 128; // cost

    final GpInputs.Points points;
    final ColumnGroups groups;

    /** How many more variables than one the last group stands for. */
    final int pooled;

    private final UnaryOperator<GpInputs.Point> reduction;

    private ProcessInputs(
            GpInputs.Points points, ColumnGroups groups, int pooled, UnaryOperator<GpInputs.Point> reduction) {
        this.points = points;
        this.groups = groups;
        this.pooled = pooled;
        this.reduction = reduction;
    }

    /** Takes a survey and its points. */
    public static ProcessInputs of(Survey survey, GpInputs.Points all) {
        ColumnGroups variables = new ColumnGroups(survey.coordinates().variableOfAxis());
        int d = all.warped().length;
        if (!survey.isWide() || d <= MOST_AXES) {
            return new ProcessInputs(all, variables, 0, UnaryOperator.identity());
        }
        int[] kept =
                ColumnRanking.best(KEPT_AXES, survey.points(), ColumnRanking.targets(survey.rows()), survey.weights());
        Arrays.sort(kept);
        int[] rest = IntStream.range(0, d)
                .filter(k -> Arrays.binarySearch(kept, k) < 0)
                .toArray();
        // A group's weight is shared by its axes. These factors give each axis the share that it has among all of them.
        double[] factors = variables.share(
                IntStream.range(0, variables.count()).mapToDouble(group -> 1).toArray());
        double spanFactor = Math.sqrt((all.count() + 1.0) / rest.length);
        Arrays.stream(rest).forEach(k -> factors[k] *= spanFactor);
        SpanAxes span = new SpanAxes(scaled(all.warped(), rest, factors));
        double[][] spanned = span.rows();
        return new ProcessInputs(
                new GpInputs.Points(
                        all.count(),
                        ObjectArrays.concat(scaled(all.plain(), kept, factors), spanned, double[].class),
                        ObjectArrays.concat(scaled(all.warped(), kept, factors), spanned, double[].class)),
                new ColumnGroups(IntStream.range(0, kept.length + spanned.length)
                        .map(k -> Math.min(k, kept.length))
                        .toArray()),
                rest.length - 1,
                point -> {
                    double[] axes = span.of(scaled(point.warped(), rest, factors));
                    return new GpInputs.Point(
                            Doubles.concat(scaled(point.plain(), kept, factors), axes),
                            Doubles.concat(scaled(point.warped(), kept, factors), axes));
                });
    }

    private static double[][] scaled(double[][] columns, int[] chosen, double[] factors) {
        return Arrays.stream(chosen)
                .mapToObj(k -> {
                    double[] column = new double[columns[k].length];
                    VectorMath.addScaled(column, factors[k], columns[k]);
                    return column;
                })
                .toArray(double[][]::new);
    }

    private static double[] scaled(double[] point, int[] chosen, double[] factors) {
        double[] cells = Stats.select(point, chosen);
        Arrays.setAll(cells, k -> cells[k] * factors[chosen[k]]);
        return cells;
    }

    /** How many of the first axes are the survey's own. */
    int ownAxes() {
        return pooled > 0 ? KEPT_AXES : points.warped().length;
    }

    /** A point of the survey's inputs on these axes. */
    public GpInputs.Point at(GpInputs.Point point) {
        return reduction.apply(point);
    }
}
