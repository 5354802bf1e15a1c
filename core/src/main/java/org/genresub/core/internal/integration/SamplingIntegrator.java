package org.genresub.core.internal.integration;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Sobol;
import org.genresub.core.internal.math.Stats;

/**
 * Averages the integrand over random points. The rows are cut into groups, and each group is integrated several times
 * with independent randomisations, whose scatter gives the standard error. The rows of a group take consecutive runs
 * of one point set, so that with Sobol points their errors partly cancel. The cut depends on sizes alone, never on the
 * thread count.
 */
public record SamplingIntegrator(
        String name,
        OptionalInt budget,
        IntUnaryOperator randomisations,
        IntFunction<Function<RandomStream, Consumer<double[]>>> pointSets)
        implements Integrator {
    static final int DEFAULT_POINTS = 1 << 17;
    private static final int DEFAULT_NUMBERS = 1 << 24;
    private static final int GROUP_POINTS = 1 << 13;

    /** Sobol points gain from long runs, so they are repeated less where many rows share in the standard error. */
    private static final int FEW_ROWS = 32;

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
        Layout layout = layout(
                n,
                Math.min(
                        DEFAULT_POINTS,
                        DEFAULT_NUMBERS / integrand.problem().sample().dimension()));
        int repeats = layout.repeats;
        int groupRows = layout.groupRows;
        Function<RandomStream, Consumer<double[]>> pointSet = pointSets.apply(integrand.dimension());
        double[][] means = new double[repeats][n];
        context.forEach(
                layout.runs(),
                run -> average(
                        integrand,
                        layout.rowsOf(run, context),
                        layout.draws,
                        pointSet.apply(context.derive(run).random()),
                        means[run % repeats]));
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
                .withDetail("points", layout.points());
    }

    @Override
    public Optional<Points> points(int rows, int dimension, Context context) {
        Layout layout = layout(rows, DEFAULT_POINTS);
        Memory.require(
                2.0 * layout.points() * (dimension + 64), "Keeping the draws", "Give the integrator fewer points.");
        Function<RandomStream, Consumer<double[]>> pointSet = pointSets.apply(dimension);
        int[][] origins = new int[layout.runs()][];
        double[][] u = new double[origins.length][];
        for (int run = 0; run < u.length; run++) {
            int[] order = layout.rowsOf(run, context);
            origins[run] = IntStream.range(0, order.length * layout.draws)
                    .map(k -> order[k / layout.draws])
                    .toArray();
            u[run] = new double[origins[run].length * dimension];
            pointSet.apply(context.derive(run).random()).accept(u[run]);
        }
        return Optional.of(new Points(Ints.concat(origins), Doubles.concat(u), name));
    }

    private Layout layout(int n, int defaultPoints) {
        int perRow = Math.max(2, Integer.highestOneBit(budget.orElse(defaultPoints) / n));
        int repeats = Math.min(randomisations.applyAsInt(n), perRow);
        int draws = perRow / repeats;
        // With few repeats, many groups give the standard error its degrees of freedom.
        return new Layout(n, Math.max(1, Math.min(GROUP_POINTS / draws, repeats < 8 ? n / 16 : n)), repeats, draws);
    }

    /** Each group of rows gets {@code repeats} runs, and a run has {@code draws} points for each of its rows. */
    private record Layout(int n, int groupRows, int repeats, int draws) {
        int runs() {
            return Stats.blocks(n, groupRows) * repeats;
        }

        long points() {
            return (long) n * repeats * draws;
        }

        /** In random order, or rows that alternate, as classes may, would fall in step with the points' own periods. */
        int[] rowsOf(int run, Context context) {
            int first = run / repeats * groupRows;
            int[] rows = context.derive("order").derive(run).random().permutation(Math.min(groupRows, n - first));
            Arrays.setAll(rows, k -> first + rows[k]);
            return rows;
        }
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
