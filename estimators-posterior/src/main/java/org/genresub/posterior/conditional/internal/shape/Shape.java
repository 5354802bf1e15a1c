package org.genresub.posterior.conditional.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Stats;

/**
 * What a sample's columns are. Columns that hold a single value are in none of the lists.
 *
 * @param labels the sets of indicators
 * @param numbers the other columns, in order
 * @param labelRelations exact relations between the indicators of different sets
 * @param numberRelations by column, the numbers that labels and earlier numbers nearly or exactly determine
 */
public record Shape(
        List<Labels> labels,
        List<Integer> numbers,
        List<Relation> labelRelations,
        Map<Integer, Relation> numberRelations) {
    /** In a wide table, each column is compared with so many fewer neighbours that about this many cells are read. */
    private static final double WIDE_OPERATIONS = 1e8; // cost

    private static final int FEWEST_NEIGHBOURS = 16; // cost

    /** In a wide table, only exact relations count, and only among columns that stand near each other. */
    static Shape of(Dataset sample, boolean wide) {
        int reach = wide
                ? (int) Math.max(FEWEST_NEIGHBOURS, WIDE_OPERATIONS / sample.rows() / sample.dimension())
                : Integer.MAX_VALUE;
        RelationSearch search = new RelationSearch(sample, reach, wide);
        List<Labels> labels = new ArrayList<>();
        List<Relation> labelRelations = new ArrayList<>();
        BitSet indicators = new BitSet();
        for (Labels set : Labels.find(sample, reach)) {

            for (int position = 0; position < set.width(); position++) {
                search.add(set.column(position), indicators::get)
                        .filter(Relation::isExact)
                        .ifPresent(labelRelations::add);
            }
            IntStream.range(0, set.width()).map(set::column).forEach(indicators::set);
            if (set.observed().length > 1) {
                labels.add(set);
            }
        }
        List<Integer> numbers = new ArrayList<>();
        Map<Integer, Relation> numberRelations = new LinkedHashMap<>();
        for (int column = indicators.nextClearBit(0);
                column < sample.dimension();
                column = indicators.nextClearBit(column + 1)) {
            if (varies(sample.column(column))) {
                numbers.add(column);
                search.add(column, source -> true)
                        .filter(relation -> !wide || relation.isExact())
                        .ifPresent(relation -> numberRelations.put(relation.column(), relation));
            }
        }
        return new Shape(labels, numbers, labelRelations, numberRelations);
    }

    static boolean varies(double[] column) {
        double[] known = withoutGaps(column);
        return known.length > 1 && Stats.sd(known) > 0;
    }

    /** A copy of the values that are no gaps. */
    public static double[] withoutGaps(double[] values) {
        double[] known = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                known[count++] = value;
            }
        }
        return count == known.length ? known : Arrays.copyOf(known, count);
    }

    /** The relations that leave a residual. */
    public List<Relation> nearRelations() {
        return numberRelations.values().stream()
                .filter(relation -> !relation.isExact())
                .toList();
    }
}
