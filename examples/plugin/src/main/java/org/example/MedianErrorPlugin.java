package org.example;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;

/** The metric below which half of the errors lie. */
public final class MedianErrorPlugin extends Plugin {
    @Override
    protected void define() {
        register(Kind.METRIC, "median-error", "The median size of an error")
                .onlyFor(Task.REGRESSION)
                .factory(args -> MedianErrorPlugin::median);
    }

    private static double median(WeightedRows rows) {
        double[] errors = IntStream.range(0, rows.size())
                .mapToDouble(i -> Math.abs(rows.target(i) - rows.prediction(i)))
                .toArray();
        var order = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> errors[i]))
                .iterator();
        double left = IntStream.range(0, rows.size()).mapToDouble(rows::weight).sum() / 2;
        int row;
        do {
            row = order.next();
            left -= rows.weight(row);
        } while (left > 0);
        return errors[row];
    }
}
