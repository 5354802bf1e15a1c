package org.genresub.resampling.internal.split;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Split;
import org.genresub.core.internal.text.Setting;

/** Splits that fit on the past and test on what follows. Rows of one time stay together. */
final class TimeOrder {
    private final Dataset sample;
    /** For each row, its block of later rows, from 0; or −1 if it is only ever fitted on. */
    private final int[] blockOfRow;

    private final int blocks;

    /** Cuts the latest {@code share} of the rows into at most {@code wanted} blocks of about equal size. */
    TimeOrder(Dataset sample, double share, int wanted) {
        this.sample = sample;
        int n = sample.rows();
        double[] times = IntStream.range(0, n)
                .mapToDouble(row -> sample.time(row) + 0.0)
                .sorted()
                .toArray();
        int later = (int) Math.max(1, Math.round(share * n));
        double second = Arrays.stream(times)
                .filter(time -> time > times[0])
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "All rows have the same time, so none follows another. Leave out " + Setting.of("time") + "."));
        double[] starts = IntStream.range(0, wanted)
                .mapToDouble(block -> Math.max(second, times[n - later + (int) ((long) block * later / wanted)]))
                .distinct()
                .toArray();
        blocks = starts.length;
        blockOfRow = IntStream.range(0, n)
                .map(row -> Arrays.binarySearch(starts, sample.time(row) + 0.0))
                .map(found -> found >= 0 ? found : -found - 2)
                .toArray();
    }

    int blocks() {
        return blocks;
    }

    /** Fits on all earlier rows, less those of the groups that are tested. */
    Split split(String name, int block) {
        int[] test = IntStream.range(0, blockOfRow.length)
                .filter(row -> blockOfRow[row] == block)
                .toArray();
        Set<Integer> tested = Arrays.stream(test).mapToObj(sample::group).collect(Collectors.toSet());
        int[] train = IntStream.range(0, blockOfRow.length)
                .filter(row -> blockOfRow[row] < block && !tested.contains(sample.group(row)))
                .toArray();
        if (train.length == 0) {
            throw new BadInputException("In " + name
                    + ", every earlier row belongs to a group that is tested. To predict the future of known groups, leave out "
                    + Setting.of("group") + ".");
        }
        return Split.of(name, train, test);
    }
}
