package org.example;

import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Split;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Folds of neighbouring rows, for tables whose rows lie along a line, such as a transect. */
public final class BlocksPlugin extends Plugin {
    @Override
    protected void define() {
        var count =
                Parameter.integer("count", "the number of blocks").atLeast(2).withDefault(5);
        register(Kind.SPLITTER, "blocks", "Folds of neighbouring rows")
                .parameters(count)
                .factory(args -> (sample, context) -> blocks(sample, args.get(count)));
    }

    private static List<Split> blocks(Dataset sample, int count) {
        long n = sample.rows();
        if (sample.hasGroups() || n < count) {
            throw new BadInputException("blocks needs a row for each block, and no groups.");
        }
        return IntStream.range(0, count)
                .mapToObj(block -> Split.of(
                        "block " + (block + 1),
                        IntStream.range(0, sample.rows())
                                .filter(row -> row * (long) count / n != block)
                                .toArray(),
                        IntStream.range(0, sample.rows())
                                .filter(row -> row * (long) count / n == block)
                                .toArray()))
                .toList();
    }
}
