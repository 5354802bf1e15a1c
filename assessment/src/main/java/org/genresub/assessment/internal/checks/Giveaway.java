package org.genresub.assessment.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/** Looks for a feature that alone all but fixes the target, as one that was recorded after it would. */
public final class Giveaway {
    private static final int FEWEST_ROWS = 20;
    /** With fewer rows outside the commonest class, a feature can sort them out by chance. */
    private static final int FEWEST_MISSES = 8;
    /** The share of a constant's error that such a feature leaves at most. */
    private static final double MOST_LEFT_OF_VARIANCE = 0.02;

    private static final double MOST_LEFT_OF_MISSES = 0.05;
    private static final int MOST_CELLS = 40_000;

    private Giveaway() {}

    public static List<Warning> warnings(Dataset whole) {
        int count = Math.min(
                whole.rows(),
                Math.max(100, Math.min(2000, MOST_CELLS / whole.features().size())));
        if (count < FEWEST_ROWS || whole.has(Trait.VECTOR_TARGET)) {
            return List.of();
        }
        Dataset sample = whole.select(IntStream.range(0, count)
                .map(k -> (int) ((long) k * whole.rows() / count))
                .toArray());
        boolean numeric = sample.task() == Task.REGRESSION;
        double base = errorFrom(new double[count], false, sample);
        List<String> names = new ArrayList<>();
        int first = 0;
        for (Feature feature : sample.features()) {
            double[] values = feature.isNumeric() ? sample.column(first) : labels(sample, first, feature.width());
            first += feature.width();
            if ((numeric ? Stats.sd(sample.targets()) > 0 : base >= FEWEST_MISSES)
                    && (errorFrom(values, feature.isNumeric(), sample)
                                    <= (numeric ? MOST_LEFT_OF_VARIANCE : MOST_LEFT_OF_MISSES) * base
                            || (numeric
                                    && feature.isNumeric()
                                    && 1 - Math.pow(new PearsonsCorrelation().correlation(values, sample.targets()), 2)
                                            <= MOST_LEFT_OF_VARIANCE))) {
                names.add(feature.name());
            }
        }
        return names.isEmpty()
                ? List.of()
                : List.of(WarningCode.TARGET_GIVEN_AWAY.of(
                        (names.size() > 1 ? "Each of " : "") + Words.join(names, "and") + " alone all but gives "
                                + sample.targetName()
                                + " away. If it is known only after the target, or computed from it, every estimate is too hopeful: leave it out with "
                                + Setting.of("exclude", names.get(0)) + "."));
    }

    private static double[] labels(Dataset sample, int first, int width) {
        return IntStream.range(0, sample.rows())
                .mapToDouble(row -> IntStream.range(0, width)
                        .mapToDouble(level -> level * sample.x(row, first + level))
                        .sum())
                .toArray();
    }

    /**
     * The summed error of predicting each row from the others with its value. A row that is alone with its value is
     * predicted from the next values if they are {@code ordered}, and from all other rows if not.
     */
    private static double errorFrom(double[] values, boolean ordered, Dataset sample) {
        int classes = sample.classes().size();
        // For each value: the count of each class, or the sum of the targets; and last the count of rows.
        TreeMap<Double, double[]> sums = new TreeMap<>();
        double[] all = new double[Math.max(1, classes) + 1];
        for (int row = 0; row < values.length; row++) {
            add(sums.computeIfAbsent(values[row], key -> new double[all.length]), sample, row, 1);
            add(all, sample, row, 1);
        }
        double error = 0;
        for (int row = 0; row < values.length; row++) {
            double[] others = Objects.requireNonNull(sums.get(values[row])).clone();
            if (others[others.length - 1] == 1 && ordered) {
                Stream.of(sums.lowerEntry(values[row]), sums.higherEntry(values[row]))
                        .filter(Objects::nonNull)
                        .forEach(next -> VectorMath.addScaled(others, 1, next.getValue()));
            }
            double[] known = others[others.length - 1] == 1 ? all.clone() : others;
            add(known, sample, row, -1);
            error += classes == 0
                    ? Math.pow(sample.y(row) - known[0] / known[1], 2)
                    : Stats.argMax(Arrays.copyOf(known, classes)) == sample.y(row) ? 0 : 1;
        }
        return error;
    }

    private static void add(double[] sums, Dataset sample, int row, int sign) {
        boolean numeric = sample.task() == Task.REGRESSION;
        sums[numeric ? 0 : (int) sample.y(row)] += sign * (numeric ? sample.y(row) : 1);
        sums[sums.length - 1] += sign;
    }
}
