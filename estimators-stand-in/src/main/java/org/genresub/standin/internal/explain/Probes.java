package org.genresub.standin.internal.explain;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;

/**
 * Points between the rows at which the model has been asked.
 *
 * @param answered one row for each point, with its weight
 * @param points the same points, one after another
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Probes(WeightedRows answered, double[] points) {
    private static final int MOST_POINTS = 2048; // cost

    /** Takes another estimator's rows, of which those that follow each other at one point count as one. */
    public static Probes of(WeightedRows rows, RandomStream random) {
        int d = rows.sample().dimension();
        int[] starts = IntStream.rangeClosed(0, rows.size())
                .filter(row -> row == 0 || row == rows.size() || !repeatsPoint(rows, row))
                .toArray();
        int[] chosen = Arrays.copyOf(random.permutation(starts.length - 1), Math.min(MOST_POINTS, starts.length - 1));
        WeightedRows answered = rows.select(
                Arrays.stream(chosen).map(k -> starts[k]).toArray(),
                Arrays.stream(chosen)
                        .mapToDouble(k -> IntStream.range(starts[k], starts[k + 1])
                                .mapToDouble(rows::weight)
                                .sum())
                        .toArray());
        double[] points = new double[chosen.length * d];
        Arrays.setAll(points, at -> answered.x(at / d, at % d));
        return new Probes(answered, points);
    }

    private static boolean repeatsPoint(WeightedRows rows, int row) {
        for (int j = 0; j < rows.sample().dimension(); j++) {
            if (Double.compare(rows.x(row, j), rows.x(row - 1, j)) != 0) {
                return false;
            }
        }
        return rows.origin(row) == rows.origin(row - 1);
    }

    /** Stands for the points, by which models know that they can share their stand-ins. */
    public HashCode digest() {
        Hasher hasher = Hashing.murmur3_128().newHasher();
        Arrays.stream(points).forEach(hasher::putDouble);
        return hasher.hash();
    }
}
