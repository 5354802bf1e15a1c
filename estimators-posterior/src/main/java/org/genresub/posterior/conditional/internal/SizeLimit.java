package org.genresub.posterior.conditional.internal;

import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** Keeps the kernels and the law to tables that they can learn from, and on which they take seconds. */
public final class SizeLimit {
    private static final int FEWEST_ROWS = 4; // judgement
    private static final int MAX_ROWS = 100_000;
    private static final long MAX_CELLS = 4_000_000;

    private SizeLimit() {}

    public static void require(Dataset sample, String part) {
        if (sample.rows() > MAX_ROWS || (long) sample.rows() * sample.dimension() > MAX_CELLS) {
            throw new BadInputException(part + " takes at most " + Numbers.count(MAX_ROWS) + " rows and "
                    + Numbers.count(MAX_CELLS) + " cells, and this table has " + Numbers.count(sample.rows())
                    + " rows of " + Words.count(sample.dimension(), "column")
                    + ". Use conditional with its default kernel and law, which take any size.");
        }
    }

    public static void requireRows(Dataset sample, String law) {
        if (sample.rows() < FEWEST_ROWS) {
            throw new BadInputException(law + " needs at least " + FEWEST_ROWS
                    + " rows to tell signal from noise, and there are only " + sample.rows() + ".");
        }
    }
}
