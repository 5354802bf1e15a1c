package org.example;

import java.util.Arrays;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Adds Laplace noise to each numeric feature, with the scale width · (the feature's range) / √n, and keeps y. */
public final class LaplacePlugin extends Plugin {
    @Override
    protected void define() {
        var width = Parameter.number("width", "the noise's relative size")
                .atLeast(0)
                .withDefault(0.1);
        register(Kind.MEASURE, "laplace", "Laplace noise on the features")
                .parameters(width)
                .factory(args -> (sample, model, context) -> fit(sample, args.get(width)));
    }

    private static EmpiricalMeasure fit(Dataset sample, double width) {
        double[] scales = new double[sample.dimension()];
        for (int j = 0; j < scales.length; j++) {
            var column = Arrays.stream(sample.column(j)).summaryStatistics();
            double range = sample.isIndicator(j) ? 0 : column.getMax() - column.getMin();
            scales[j] = width * range / Math.sqrt(sample.rows());
        }
        // The point is the row's x and then its y. Laplace's quantile function turns each u[j] into a step.
        return EmpiricalMeasure.of(scales.length, (row, u, point) -> {
            for (int j = 0; j < scales.length; j++) {
                point[j] += scales[j] * (u[j] < 0.5 ? Math.log(2 * u[j]) : -Math.log(2 * (1 - u[j])));
            }
        });
    }
}
