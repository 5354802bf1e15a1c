package org.genresub.core.internal.check;

import java.util.BitSet;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Split;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Words;

/** Refuses a split that would leak what is tested into the fit. */
public final class SplitChecks {
    private SplitChecks() {}

    public static void require(Split split, Dataset sample) {
        int[] train = split.train();
        int[] test = split.test();
        if (train.length == 0) {
            throw fault(split, "fits on no row");
        }
        BitSet fittedGroups = new BitSet();
        double latest = Double.NEGATIVE_INFINITY;
        for (int row : train) {
            fittedGroups.set(sample.group(index(row, split, sample)));
            latest = Math.max(latest, sample.time(row));
        }
        BitSet tested = new BitSet();
        for (int row : test) {
            if (tested.get(index(row, split, sample))) {
                throw fault(split, "tests row " + sample.rowNumber(row) + " twice");
            } else if (fittedGroups.get(sample.group(row))) {
                throw fault(
                        split,
                        "tests row " + sample.rowNumber(row) + " and also fits on "
                                + (sample.hasGroups() ? "its group" : "it"));
            } else if (sample.has(Trait.TIMES) && sample.time(row) < latest) {
                throw fault(split, "tests row " + sample.rowNumber(row) + " on a fit to later rows");
            }
            tested.set(row);
        }
    }

    private static int index(int row, Split split, Dataset sample) {
        if (row < 0 || row >= sample.rows()) {
            throw fault(split, "holds the index " + row + ", where they run from 0 to " + (sample.rows() - 1));
        }
        return row;
    }

    private static BadInputException fault(Split split, String what) {
        return new BadInputException(
                "The split '" + Words.clip(split.name()) + "' " + what + ". Mend the splitter, or use another.");
    }
}
