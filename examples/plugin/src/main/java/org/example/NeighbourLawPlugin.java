package org.example;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.support.Standardiser;

/** The law of y at a point is that of the targets of the nearest rows. It serves numbers and classes alike. */
public final class NeighbourLawPlugin extends Plugin {
    @Override
    protected void define() {
        var count = Parameter.integer("k", "how many rows count").atLeast(1).withDefault(10);
        register(Kind.LAW, "neighbours", "The targets of the nearest rows")
                .parameters(count)
                .factory(args -> neighbours(args.get(count)));
    }

    private static PredictiveLaw neighbours(int k) {
        return (sample, model, context) -> {
            Standardiser scale = Standardiser.of(sample);
            return x -> {
                double[] distances = new double[sample.rows()];
                Arrays.setAll(
                        distances,
                        row -> IntStream.range(0, x.length)
                                .mapToDouble(j -> Math.pow(scale.factor(j) * (x[j] - sample.x(row, j)), 2))
                                .sum());
                double[] targets = IntStream.range(0, sample.rows())
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> distances[row]))
                        .limit(k)
                        .mapToDouble(sample::y)
                        .sorted()
                        .toArray();
                return u -> targets[(int) (u * targets.length)];
            };
        };
    }
}
