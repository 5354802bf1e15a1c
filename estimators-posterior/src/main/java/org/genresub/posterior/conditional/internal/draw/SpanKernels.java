package org.genresub.posterior.conditional.internal.draw;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Kernels;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.shape.AllowedValues;
import org.genresub.posterior.conditional.internal.shape.Labels;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * Kernels for a table with more columns than rows, whose correlations cannot be learnt. A draw is the row's projection
 * on the span of the others, plus what is left of the row with a random sign in each column. So it has as much in common
 * with the table as a new row has, and is as far from its span.
 */
public final class SpanKernels implements Kernels {
    private final Projections projections;
    private final int[] partners;
    private final List<Labels> labels;
    private final int[] numbers;

    /** For each of {@link #numbers}. */
    private final AllowedValues[] allowed;

    private final ExactRelations relations;

    /** Takes a sample of at least two rows, and its survey. */
    public SpanKernels(Dataset sample, Survey survey, Context context) {
        projections = new Projections(sample, context);
        partners = Stats.systematicSample(Stats.weights(sample), sample.rows(), 0.5);
        labels = survey.shape().labels();
        numbers = Ints.toArray(survey.shape().numbers());
        allowed = new AllowedValues[numbers.length];
        context.forEach(
                numbers.length,
                k -> allowed[k] = new AllowedValues(survey.rows().column(numbers[k])));
        relations = new ExactRelations(survey.shape(), column -> allowed[Arrays.binarySearch(numbers, column)]);
    }

    /** The first number chooses the row to turn towards, and the second seeds a stream for the signs. */
    @Override
    public int cubeDimension() {
        return 2;
    }

    @Override
    public void move(int row, double[] u, double[] point) {
        double[] start = point.clone();
        double[] projection = projections.of(row);
        double[] centre = projections.turned(row, partners[(int) (u[0] * partners.length)]);
        RandomStream random = RandomStream.seeded(Double.doubleToLongBits(u[1]));
        for (Labels set : labels) {
            if (set.of(point) != Labels.GAP) {
                set.set(point, label(set, centre, random.nextDouble()));
            }
        }
        for (int k = 0; k < numbers.length; k++) {
            int j = numbers[k];
            if (!Double.isNaN(point[j])) {
                point[j] = number(allowed[k], centre[j], Math.abs(point[j] - projection[j]), random.nextDouble());
            }
        }
        relations.mend(point, start);
    }

    /** The centre plus or minus the distance. Where those are rounded or cut off, their chances keep the mean. */
    private static double number(AllowedValues values, double centre, double distance, double uniform) {
        double low = values.beside(centre, -1, distance);
        double high = values.beside(centre, 1, distance);
        return uniform * (high - low) < centre - low ? high : low;
    }

    /** An observed label, with the centre's indicators as the chances. */
    private static int label(Labels set, double[] centre, double uniform) {
        int[] observed = set.observed();
        double none = 1
                - IntStream.range(0, set.width())
                        .mapToDouble(k -> centre[set.column(k)])
                        .sum();
        double[] chances = Arrays.stream(observed)
                .mapToDouble(label -> Math.max(0, label < set.width() ? centre[set.column(label)] : none))
                .toArray();
        return observed[Stats.systematicSample(chances, 1, uniform)[0]];
    }

    @Override
    public Map<String, Object> details() {
        return ImmutableMap.of("span", true, "angle", projections.angle(), "relations", relations.count());
    }
}
