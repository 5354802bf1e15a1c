package org.genresub.posterior.conditional.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/**
 * Finds the columns that earlier ones nearly or exactly determine, by forward selection on their correlations. Choosing
 * few sources finds a total or a copy even where there are more columns than rows.
 */
final class RelationSearch {
    /** A relation is nearly exact if it leaves less than this share of the column's variance. */
    private static final double NEAR = 0.2; // tuned

    /** A smaller share is rounding in the correlations. */
    private static final double EXACT = 1e-13; // numerical

    /** A source that the chosen ones determine this closely adds only rounding. */
    private static final double REDUNDANT = 1e-9; // numerical

    /** So many rows beyond the sources must bear a relation out. */
    private static final int SPARE_ROWS = 4; // judgement

    private static final int MOST_ROWS = 2000; // cost
    private static final int MOST_CANDIDATES = 512; // cost
    private static final double MOST_OPERATIONS = 2e8; // cost
    private static final double MOST_OPERATIONS_IF_WIDE = 2e7; // cost

    private final Dataset sample;
    private final int rows;
    private final int mostCandidates;
    private final double operations;
    private final List<Column> columns = new ArrayList<>();

    /** A column on the rows that are searched, centred and of length 1, with its correlations with the latest ones. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Column(int index, double centre, double length, double[] unit, double[] correlations) {}

    private final int[] searched;

    /** Searches the rows without gaps, or where those are too few, the columns without gaps. A source is at most {@code reach} columns back. */
    RelationSearch(Dataset sample, int reach, boolean wide) {
        operations = wide ? MOST_OPERATIONS_IF_WIDE : MOST_OPERATIONS;
        mostCandidates = Math.min(MOST_CANDIDATES, reach);
        this.sample = sample;
        int[] complete = IntStream.range(0, sample.rows())
                .filter(row -> Arrays.stream(sample.x(row)).noneMatch(Double::isNaN))
                .toArray();
        int[] usable = complete.length >= Math.min(sample.rows() / 3.0, 100) ? complete : Stats.range(sample.rows());
        rows = Math.min(usable.length, MOST_ROWS);
        searched = IntStream.range(0, rows)
                .map(k -> usable[(int) ((long) k * usable.length / rows)])
                .toArray();
    }

    /**
     * Takes the next column, and returns its relation to the earlier ones if it has one.
     *
     * @param mayUse which earlier columns may be sources
     */
    Optional<Relation> add(int index, IntPredicate mayUse) {
        double[] values =
                Arrays.stream(searched).mapToDouble(row -> sample.x(row, index)).toArray();
        double length = Stats.sd(values) * Math.sqrt(rows - 1.0);
        if (!(length > 0)) {
            return Optional.empty();
        }
        double centre = Stats.mean(values);
        double[] unit =
                Arrays.stream(values).map(value -> (value - centre) / length).toArray();
        double[] correlations = new double[Math.min(columns.size(), mostCandidates) + 1];
        Column column = new Column(index, centre, length, unit, correlations);
        columns.add(column);
        int place = columns.size() - 1;
        Arrays.setAll(correlations, back -> Stats.dot(unit, columns.get(place - back).unit, 0, rows));
        int[] candidates = IntStream.range(place + 1 - correlations.length, place)
                .filter(k -> mayUse.test(columns.get(k).index))
                .toArray();
        int[] sources = select(place, candidates);
        return sources.length == 0 ? Optional.empty() : fit(column, sources);
    }

    private double correlation(int a, int b) {
        return columns.get(Math.max(a, b)).correlations[Math.abs(a - b)];
    }

    /** The sources with the best extended BIC (Chen and Chen, 2008), or none if they leave too much. */
    private int[] select(int target, int[] candidates) {
        int count = candidates.length;
        int most = (int) Math.min(
                Math.min(count, rows - 1 - SPARE_ROWS), Math.sqrt(operations / sample.dimension() / (count + 1)));
        double[] shared = Arrays.stream(candidates)
                .mapToDouble(k -> correlation(target, k))
                .toArray();
        double[] own = new double[count];
        Arrays.fill(own, 1);
        List<double[]> axes = new ArrayList<>();
        int[] chosen = new int[Math.max(0, most)];
        double left = 1;
        double score = 0;
        double bestScore = 0;
        int kept = 0;
        for (int size = 1; size <= most && left > EXACT; size++) {
            double[] gains = new double[count];
            Arrays.setAll(gains, k -> own[k] > REDUNDANT ? shared[k] * shared[k] / own[k] : 0);
            int pick = Stats.argMax(gains);
            if (gains[pick] == 0) {
                break;
            }
            double[] axis = Arrays.stream(candidates)
                    .mapToDouble(k -> correlation(candidates[pick], k))
                    .toArray();
            axes.forEach(earlier -> VectorMath.addScaled(axis, -earlier[pick], earlier));
            double root = Math.sqrt(own[pick]);
            double along = shared[pick] / root;
            for (int k = 0; k < count; k++) {
                axis[k] /= root;
                own[k] -= axis[k] * axis[k];
                shared[k] -= along * axis[k];
            }
            axes.add(axis);
            chosen[size - 1] = candidates[pick];
            double next = Math.max(EXACT, left - gains[pick]);
            score += (rows - size - 1) * Math.log(left / next) - Math.log((double) rows * count * count);
            left = next;
            if (score > bestScore) {
                bestScore = score;
                kept = left * (rows - 1) < NEAR * (rows - size - 1) ? size : 0;
            }
        }
        return Arrays.copyOf(chosen, kept);
    }

    /** Least squares by the normal equations, refined on the residuals until only rounding is left. */
    private Optional<Relation> fit(Column target, int[] places) {
        int size = places.length;
        List<Column> sources = Arrays.stream(places).mapToObj(columns::get).toList();
        double[] slopes = new double[size];
        for (int pass = 0; pass < 3; pass++) {
            double[] residuals = target.unit.clone();
            for (int k = 0; k < size; k++) {
                VectorMath.addScaled(residuals, -slopes[k], sources.get(k).unit);
            }
            double[][] normal = new double[size][size + 1];
            for (int k = 0; k < size; k++) {
                for (int l = k; l < size; l++) {
                    normal[k][l] = correlation(places[k], places[l]);
                }
                normal[k][size] = Stats.dot(residuals, sources.get(k).unit);
            }
            if (!Cholesky.factorise(normal)) {
                return Optional.empty();
            }
            VectorMath.addScaled(slopes, 1, Cholesky.solve(normal, Cholesky.solvedColumn(normal)));
        }
        // Forward selection can pass through a source that the later ones make needless.
        int[] needed = IntStream.range(0, size)
                .filter(k -> Math.abs(slopes[k]) > EXACT)
                .toArray();
        return Optional.of(new Relation(
                target.index,
                Arrays.stream(needed).map(k -> sources.get(k).index).toArray(),
                Arrays.stream(needed)
                        .mapToDouble(k -> slopes[k] * target.length / sources.get(k).length)
                        .toArray(),
                Arrays.stream(needed).mapToDouble(k -> sources.get(k).centre).toArray(),
                target.centre,
                target.length / Math.sqrt(rows - 1.0),
                sample));
    }
}
