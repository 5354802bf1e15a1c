package org.genresub.posterior.conditional.internal.draw;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.posterior.conditional.internal.shape.AllowedValues;
import org.genresub.posterior.conditional.internal.shape.Labels;
import org.genresub.posterior.conditional.internal.shape.Relation;
import org.genresub.posterior.conditional.internal.shape.Shape;

/**
 * Makes a draw keep a table's exact linear relations. A wide table can have so many that no draw would keep all by
 * chance, so a draw is mended where it breaks one, and not made again.
 */
final class ExactRelations {
    private final List<Relation> relations;
    private final Map<Integer, Labels> labelsByColumn = new HashMap<>();
    private final IntFunction<AllowedValues> allowed;

    ExactRelations(Shape shape, IntFunction<AllowedValues> allowed) {
        this.allowed = allowed;
        relations = Stream.concat(shape.labelRelations().stream(), shape.numberRelations().values().stream())
                .filter(Relation::isExact)
                .toList();
        for (Labels labels : shape.labels()) {
            IntStream.range(0, labels.width()).forEach(k -> labelsByColumn.put(labels.column(k), labels));
        }
    }

    int count() {
        return relations.size();
    }

    /** Computes each dependent number from its sources. Where it could not stand, they all go back to the row's values. */
    void mend(double[] point, double[] row) {
        BitSet restored = new BitSet();
        int before;
        do {
            before = restored.cardinality();
            for (Relation relation : relations) {
                int column = relation.column();
                double fitted = relation.fitted(point);
                if (!restored.get(column)
                        && !labelsByColumn.containsKey(column)
                        && !Double.isNaN(fitted)
                        && !Double.isNaN(point[column])) {
                    point[column] = allowed.apply(column).nearest(fitted);
                }
                if (!relation.holdsAt(point)) {
                    relation.columns().flatMap(this::withItsLabel).forEach(j -> {
                        point[j] = row[j];
                        restored.set(j);
                    });
                }
            }
        } while (restored.cardinality() > before);
    }

    private IntStream withItsLabel(int column) {
        Labels labels = labelsByColumn.get(column);
        return labels == null
                ? IntStream.of(column)
                : IntStream.range(0, labels.width()).map(labels::column);
    }
}
