package org.genresub.core.internal.columns;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;

/**
 * Some of a sample's columns. An indicator among them becomes a numeric feature.
 *
 * @param dimension how many columns there are to choose from
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ColumnChoice(int[] kept, int dimension) {
    public Dataset of(Dataset sample) {
        return kept.length == dimension
                ? sample
                : sample.withFeatures(
                        Arrays.stream(kept)
                                .mapToObj(j -> new Feature(sample.columnNames().get(j), List.of()))
                                .toList(),
                        Doubles.concat(IntStream.range(0, sample.rows())
                                .mapToObj(row -> of(sample.x(row)))
                                .toArray(double[][]::new)));
    }

    /** Takes points one after another. */
    public double[] of(double[] points) {
        double[] cells = new double[points.length / dimension * kept.length];
        Arrays.setAll(cells, at -> points[at / kept.length * dimension + kept[at % kept.length]]);
        return cells;
    }
}
