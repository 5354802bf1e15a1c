package org.genresub.posterior.conditional.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    public static Shape of(Dataset sample) {
        RelationSearch search = new RelationSearch(sample);
        List<Labels> labels = new ArrayList<>();
        List<Relation> labelRelations = new ArrayList<>();
        BitSet indicators = new BitSet();
        for (Labels set : Labels.find(sample)) {
            BitSet earlier = (BitSet) indicators.clone();
            for (int position = 0; position < set.width(); position++) {
                search.add(set.column(position), earlier::get)
                        .filter(Relation::isExact)
                        .ifPresent(labelRelations::add);
                indicators.set(set.column(position));
            }
            if (set.observed().length > 1) {
                labels.add(set);
            }
        }
        List<Integer> numbers = new ArrayList<>();
        Map<Integer, Relation> numberRelations = new LinkedHashMap<>();
        for (int column = indicators.nextClearBit(0);
                column < sample.dimension();
                column = indicators.nextClearBit(column + 1)) {
            double[] known = withoutGaps(sample.column(column));
            if (known.length > 1 && Stats.sd(known) > 0) {
                numbers.add(column);
                search.add(column, source -> true)
                        .ifPresent(relation -> numberRelations.put(relation.column(), relation));
            }
        }
        return new Shape(labels, numbers, labelRelations, numberRelations);
    }

    static double[] withoutGaps(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    /** The relations that leave a residual. */
    public List<Relation> nearRelations() {
        return numberRelations.values().stream()
                .filter(relation -> !relation.isExact())
                .toList();
    }
}
