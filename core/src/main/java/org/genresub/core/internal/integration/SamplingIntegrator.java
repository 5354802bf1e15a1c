package org.genresub.core.internal.integration;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Sobol;
import org.genresub.core.internal.math.Stats;

/**
 * Averages the integrand over random points. The rows are cut into groups, and each group is integrated several times
 * with independent randomisations, whose scatter gives the standard error. The rows of a group take consecutive runs
 * of one point set, so that with Sobol points their errors partly cancel. The cut depends on sizes alone, never on the
 * thread count.
 */
public final class SamplingIntegrator implements Integrator {
    static final int DEFAULT_POINTS = 1 << 17;
    private static final int DEFAULT_NUMBERS = 1 << 24;
    private static final int GROUP_POINTS = 1 << 13;

    /** Sobol points gain from long runs, so they are repeated less where many rows share in the standard error. */
    private static final int FEW_ROWS = 32;

    private final String name;
    private final OptionalInt points;
    private final IntUnaryOperator randomisations;
    private final IntFunction<Function<RandomStream, Consumer<double[]>>> pointSets;

    private SamplingIntegrator(
            String name,
            OptionalInt points,
            IntUnaryOperator randomisations,
            IntFunction<Function<RandomStream, Consumer<double[]>>> pointSets) {
        this.name = name;
        this.points = points;
        this.randomisations = randomisations;
        this.pointSets = pointSets;
    }

    public static Integrator sobol(OptionalInt points) {
        return new SamplingIntegrator(
                "sobol", points, n -> n < FEW_ROWS ? 8 : 4, dimension -> new Sobol(dimension)::scrambled);
    }

    public static Integrator monteCarlo(OptionalInt points) {
        return new SamplingIntegrator(
                "monte-carlo",
                points,
                n -> 32,
                dimension -> random -> u -> {
                    for (int k = 0; k < u.length; k++) {
                        u[k] = random.nextDouble();
                    }
                });
    }

    @Override
    public Estimate integrate(Integrand integrand, Context context) {
        if (integrand.dimension() == 0) {
            return new ExactIntegrator().integrate(integrand, context);
        }
        int n = integrand.rows();
        int budget = points.orElse(Math.min(
                DEFAULT_POINTS, DEFAULT_NUMBERS / integrand.problem().sample().dimension()));
        int perRow = Math.max(2, Integer.highestOneBit(budget / n));
        int repeats = Math.min(randomisations.applyAsInt(n), perRow);
        int draws = perRow / repeats;
        // With few repeats, many groups give the standard error its degrees of freedom.
        int groupRows = Math.max(1, Math.min(GROUP_POINTS / draws, repeats < 8 ? n / 16 : n));
        int groups = Stats.blocks(n, groupRows);
        Function<RandomStream, Consumer<double[]>> pointSet = pointSets.apply(integrand.dimension());
        double[][] means = new double[repeats][n];
        context.forEach(groups * repeats, task -> {
            int first = task / repeats * groupRows;
            Consumer<double[]> source = pointSet.apply(context.derive(task).random());
            // In random order, or rows that alternate, as classes may, would fall in step with the points' own periods.
            int[] rows = context.derive("order").derive(task).random().permutation(Math.min(groupRows, n - first));
            Arrays.setAll(rows, k -> first + rows[k]);
            average(integrand, rows, draws, source, means[task % repeats]);
        });
        double[] contributions = new double[n];
        double error = 0;
        for (int first = 0; first < n; first += groupRows) {
            double[] totals = new double[repeats];
            for (int r = 0; r < repeats; r++) {
                for (int row = first; row < Math.min(n, first + groupRows); row++) {
                    totals[r] += means[r][row];
                    contributions[row] += means[r][row] / repeats;
                }
            }
            error = Math.hypot(error, Stats.sd(totals) / Math.sqrt(repeats) / n);
        }
        return Estimate.ofContributions(contributions, error)
                .withDetail("integration", name)
                .withDetail("points", (long) n * perRow);
    }

    private static void average(
            Integrand integrand, int[] order, int draws, Consumer<double[]> source, double[] means) {
        long total = (long) order.length * draws;
        int batch = Evaluation.batchSize(integrand.dimension());
        for (long done = 0; done < total; done += batch) {
            int[] rows = new int[(int) Math.min(batch, total - done)];
            for (int k = 0; k < rows.length; k++) {
                rows[k] = order[(int) ((done + k) / draws)];
            }
            double[] u = new double[rows.length * integrand.dimension()];
            source.accept(u);
            double[] values = integrand.evaluate(rows, u);
            for (int k = 0; k < rows.length; k++) {
                means[rows[k]] += values[k] / draws;
            }
        }
    }
}
