package org.genresub.resampling.internal.split;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.internal.text.Words;

/** Lists that make each split when it is asked for, since all of them together may not fit in memory. */
public final class SplitLists {
    private SplitLists() {}

    public static List<Split> of(int count, IntFunction<Split> splitOf) {
        return Lists.transform(ContiguousSet.closedOpen(0, count).asList(), splitOf::apply);
    }

    /** A splitter's splits, of which there is at least one. */
    public static List<Split> from(Splitter splitter, Dataset sample, Context context) {
        List<Split> splits = splitter.splits(sample, context);
        if (splits.isEmpty()) {
            throw new BadInputException("The splitter gave no split of " + Words.count(sample.rows(), "row")
                    + ". Use another, or more rows.");
        }
        return splits;
    }

    public static List<Split> joined(List<List<Split>> parts) {
        int[] ends = parts.stream().mapToInt(List::size).toArray();
        Arrays.parallelPrefix(ends, Math::addExact);
        return of(ends[ends.length - 1], index -> {
            int found = Arrays.binarySearch(ends, index);
            int part = found >= 0 ? found + 1 : -found - 1;
            return parts.get(part).get(index - (part == 0 ? 0 : ends[part - 1]));
        });
    }
}
