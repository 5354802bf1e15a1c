package org.genresub.posterior.conditional.internal.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;

/**
 * Columns of 0 and 1 of which at most one is set in a row: a text feature's indicators, or numbers that a user made
 * from one. A row's label is the position of the column that is set, or {@link #width} if none is.
 */
public final class Labels {
    /** The label of a row in which these columns are a gap. */
    public static final int GAP = -1;

    private final int[] columns;
    private final int[] observed;

    private Labels(int[] columns, Dataset sample) {
        this.columns = columns;
        observed = IntStream.range(0, sample.rows())
                .map(row -> label(columns, column -> sample.x(row, column)))
                .filter(label -> label != GAP)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Finds the text features, then runs of numeric columns of which exactly one is set, then other exclusive sets among {@code reach} flags that follow each other. */
    static List<Labels> find(Dataset sample, int reach) {
        List<Labels> found = new ArrayList<>();
        List<Flag> flags = new ArrayList<>();
        int first = 0;
        for (Feature feature : sample.features()) {
            if (feature.isNumeric()) {
                Flag.of(sample.column(first), first).ifPresent(flags::add);
            } else {
                found.add(new Labels(
                        IntStream.range(first, first + feature.width()).toArray(), sample));
            }
            first += feature.width();
        }
        for (boolean complete : List.of(true, false)) {
            for (int start = 0; start < flags.size(); start++) {
                List<Flag> near =
                        flags.subList(start, complete ? flags.size() : start + Math.min(reach, flags.size() - start));
                List<Flag> set = exclusive(near, complete, sample.rows());
                if (set.size() > 1) {
                    found.add(new Labels(set.stream().mapToInt(Flag::column).toArray(), sample));
                    flags.subList(start, start + near.indexOf(set.get(set.size() - 1)) + 1)
                            .removeAll(set);
                    start--;
                }
            }
        }
        // Fine labels first, since they can dictate coarse ones as a town does its country.
        found.sort(Comparator.comparingInt(labels -> -labels.observed.length));
        return found;
    }

    /** The first flag and those that exclude it and each other; if {@code complete}, only a run that fills every row. */
    private static List<Flag> exclusive(List<Flag> flags, boolean complete, int rows) {
        List<Flag> set = new ArrayList<>();
        BitSet taken = new BitSet();
        for (Flag flag : flags) {
            if (flag.gaps.equals(flags.get(0).gaps) && !flag.ones.intersects(taken)) {
                set.add(flag);
                taken.or(flag.ones);
            } else if (complete) {
                break;
            }
        }
        return complete && taken.cardinality() + flags.get(0).gaps.cardinality() < rows ? List.of() : set;
    }

    private record Flag(int column, BitSet ones, BitSet gaps) {
        static Optional<Flag> of(double[] values, int column) {
            Flag flag = new Flag(column, new BitSet(), new BitSet());
            for (int row = 0; row < values.length; row++) {
                if (values[row] == 1) {
                    flag.ones.set(row);
                } else if (Double.isNaN(values[row])) {
                    flag.gaps.set(row);
                } else if (values[row] != 0) {
                    return Optional.empty();
                }
            }
            return flag.ones.isEmpty() ? Optional.empty() : Optional.of(flag);
        }
    }

    public int width() {
        return columns.length;
    }

    public int column(int position) {
        return columns[position];
    }

    /** The labels that some row has, in ascending order. */
    public int[] observed() {
        return observed.clone();
    }

    public int of(double[] point) {
        return label(columns, column -> point[column]);
    }

    public void set(double[] point, int label) {
        for (int position = 0; position < columns.length; position++) {
            point[columns[position]] = position == label ? 1 : 0;
        }
    }

    private static int label(int[] columns, IntToDoubleFunction cell) {
        for (int position = 0; position < columns.length; position++) {
            double value = cell.applyAsDouble(columns[position]);
            if (value != 0) {
                return Double.isNaN(value) ? GAP : position;
            }
        }
        return columns.length;
    }
}
