package org.example;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.RandomStream;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Averages over random points u and their mirror images 1 − u, which cancels the integrand's odd part. */
public final class AntitheticPlugin extends Plugin {
    @Override
    protected void define() {
        var pairs = Parameter.integer("pairs", "pairs of points for each row")
                .atLeast(2)
                .atMost(100_000)
                .withDefault(256);
        register(Kind.INTEGRATOR, "antithetic", "Random points in mirrored pairs")
                .parameters(pairs)
                .factory(args -> (integrand, context) -> integrate(integrand, args.get(pairs), context));
    }

    private static Estimate integrate(Integrand integrand, int pairs, Context context) {
        int n = integrand.rows();
        double[] means = new double[n];
        double[] variances = new double[n];
        // Each row has its own stream and its own cells, so the thread count cannot change the result.
        context.forEach(n, row -> {
            RandomStream random = context.derive(row).random();
            double[] u = new double[pairs * integrand.dimension()];
            Arrays.setAll(u, k -> random.nextDouble());
            double[] values = integrand.evaluate(row, pairs, u);
            double[] mirror = Arrays.stream(u).map(v -> 1 - v).toArray();
            double[] mirrored = integrand.evaluate(row, pairs, mirror);
            Arrays.setAll(values, k -> (values[k] + mirrored[k]) / 2);
            means[row] = Arrays.stream(values).sum() / pairs;
            variances[row] =
                    Arrays.stream(values).map(v -> Math.pow(v - means[row], 2)).sum() / (pairs - 1);
        });
        return Estimate.ofContributions(
                means, Math.sqrt(Arrays.stream(variances).sum() / pairs) / n);
    }
}
