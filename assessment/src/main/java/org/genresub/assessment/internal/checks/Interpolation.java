package org.genresub.assessment.internal.checks;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.warning.Copies;
import org.genresub.core.support.Gaps;
import org.genresub.core.support.NeighbourSearch;
import org.genresub.core.support.Neighbours;
import org.genresub.core.support.Standardiser;

/**
 * Looks for a class whose rows lie on straight lines between others, as SMOTE and its relatives make them. A column of
 * whole numbers may have been cut off after the interpolation, so each column only bounds the place on the line.
 */
public final class Interpolation {
    private static final int FEWEST_ROWS = 20;
    private static final int TRIED_ROWS = 80;
    private static final int NEIGHBOURS = 12;
    private static final int MOST_COLUMNS = 60;
    private static final int MOST_ROWS = 20_000;

    /** A row counts if the columns would agree on a place less often than this by chance. */
    private static final double MOST_CHANCE = 0.01;

    /** Measured values often lie halfway or a third of the way between others. */
    private static final int SIMPLE_FRACTIONS = 6;

    private static final double LEAST_SHARE = 0.15;
    private static final int FEWEST_FOUND = 4;

    /** Classes of exactly one size are a sign of their own. */
    private static final double LEAST_SHARE_IF_BALANCED = 0.05;

    /** Columns that follow from each other put rows on lines in all classes alike. */
    private static final double LEAST_CONTRAST = 4;

    private final double[][] x;
    private final double[] tolerance;
    private final double[] factor;

    private Interpolation(Dataset sample) {
        Standardiser spread = Standardiser.of(sample);
        int[] columns = IntStream.range(0, sample.dimension())
                .filter(j -> spread.factor(j) > 0 && !sample.isIndicator(j))
                .limit(MOST_COLUMNS)
                .toArray();
        x = IntStream.range(0, sample.rows())
                .mapToObj(row -> Stats.select(sample.x(row), columns))
                .toArray(double[][]::new);
        factor = Arrays.stream(columns).mapToDouble(spread::factor).toArray();
        tolerance = Arrays.stream(columns)
                .mapToDouble(j -> Arrays.stream(sample.column(j)).allMatch(v -> v == Math.rint(v))
                        ? 0.999
                        : 1e-4 / spread.factor(j))
                .toArray();
    }

    public static Optional<Warning> warning(Dataset whole, RandomStream random) {
        if (whole.task() != Task.CLASSIFICATION) {
            return Optional.empty();
        }
        Dataset sample = Gaps.filled(
                whole.select(Arrays.copyOf(random.permutation(whole.rows()), Math.min(whole.rows(), MOST_ROWS))));
        Interpolation search = new Interpolation(sample);
        Map<Integer, Double> shares = new TreeMap<>();
        double least = 1;
        for (int c = 0; c < sample.classes().size() && search.factor.length > 1; c++) {
            int label = c;
            double[][] rows = IntStream.range(0, sample.rows())
                    .filter(row -> sample.y(row) == label)
                    .mapToObj(row -> ImmutableDoubleArray.copyOf(search.x[row]))
                    .distinct()
                    .map(ImmutableDoubleArray::toArray)
                    .toArray(double[][]::new);
            if (rows.length >= FEWEST_ROWS) {
                int tried = Math.min(TRIED_ROWS, rows.length);
                double found = search.countBetween(rows, tried);
                least = Math.min(least, found / tried);
                shares.put(c, found < FEWEST_FOUND ? 0 : found / tried);
            }
        }
        boolean balanced = Arrays.stream(Stats.classCounts(whole)).distinct().count() == 1;
        double needed = Math.max(balanced ? LEAST_SHARE_IF_BALANCED : LEAST_SHARE, LEAST_CONTRAST * least);
        return shares.entrySet().stream()
                .filter(entry -> entry.getValue() >= needed)
                .max(Map.Entry.comparingByValue())
                .map(entry -> Copies.oversampled(
                        sample.classes().get(entry.getKey()), "lie on straight lines between others"));
    }

    /** Neighbours are taken in the columns' own units and in standard ones, since an oversampler may have used either. */
    private int countBetween(double[][] rows, int tried) {
        double[][] standard = Arrays.stream(rows)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(j -> row[j] * factor[j])
                        .toArray())
                .toArray(double[][]::new);
        List<double[][]> spaces = List.of(rows, standard);
        List<Neighbours> searches = spaces.stream()
                .map(space ->
                        NeighbourSearch.of(Doubles.concat(space), factor.length).newSearch())
                .toList();
        int found = 0;
        for (int row = 0; row < tried; row++) {
            Set<Integer> near = new TreeSet<>();
            for (int s = 0; s < spaces.size(); s++) {
                Neighbours search = searches.get(s);
                IntStream.range(0, search.nearest(spaces.get(s)[row], NEIGHBOURS + 1))
                        .map(search::index)
                        .forEach(near::add);
            }
            near.remove(row);
            int first = row + 1;
            List<Integer> any = IntStream.range(first, first + NEIGHBOURS)
                    .mapToObj(k -> k % rows.length)
                    .toList();
            // Rows that lie between others taken at random show that the whole class is on one line.
            found += (liesBetween(rows[row], rows, near) ? 1 : 0) - (liesBetween(rows[row], rows, any) ? 2 : 0);
        }
        return Math.max(0, found);
    }

    private boolean liesBetween(double[] point, double[][] rows, Collection<Integer> ends) {
        return ends.stream().anyMatch(a -> ends.stream().anyMatch(b -> a < b && liesBetween(point, rows[a], rows[b])));
    }

    private boolean liesBetween(double[] point, double[] from, double[] to) {
        double lower = 0;
        double upper = 1;
        double chance = 1;
        double narrowest = 1;
        for (int j = 0; j < point.length && lower < upper; j++) {
            double step = to[j] - from[j];
            if (step == 0) {
                upper = Math.abs(point[j] - from[j]) > tolerance[j] ? 0 : upper;
                continue;
            }
            double place = (point[j] - from[j]) / step;
            double start = Math.max(0, place - tolerance[j] / Math.abs(step));
            double end = Math.min(1, place + tolerance[j] / Math.abs(step));
            lower = Math.max(lower, start);
            upper = Math.min(upper, end);
            // The column that bounds the place most narrowly only sets it.
            chance *= Math.max(narrowest, end - start);
            narrowest = Math.min(narrowest, end - start);
        }
        for (int parts = 1; parts <= SIMPLE_FRACTIONS && narrowest < MOST_CHANCE; parts++) {
            if (Math.floor(upper * parts) >= lower * parts) {
                return false;
            }
        }
        return lower < upper && chance < MOST_CHANCE;
    }
}
