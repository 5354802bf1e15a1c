package org.genresub.posterior.conditional.internal.pool;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.Kernels;
import org.genresub.core.Problem;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.math.Stats;

/**
 * The points of the unit cube at which an integrator evaluates each row. Knowing them beforehand lets one set of draws
 * and of predictions serve the loss, its interval and every metric.
 *
 * @param rows for each point, its row
 * @param points the points, one after another
 * @param method the integrator's details
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CubePoints(int[] rows, double[] points, Map<String, Object> method) {
    /** Lets the integrator work on a stand-in that notes the points. Empty if its value is not their plain mean. */
    static Optional<CubePoints> of(Integrator integrator, int rowCount, int dimension, Context context) {
        if (dimension == 0) {
            return Optional.of(new CubePoints(Stats.range(rowCount), new double[0], Map.of("integration", "exact")));
        }
        IntStream.Builder rows = IntStream.builder();
        DoubleStream.Builder points = DoubleStream.builder();
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        Kernels noting = Kernels.of(dimension, (row, u, point) -> {
            rows.add(row);
            Arrays.stream(u).forEach(points);
            point[0] = Math.exp(u[0]);
            values.accept(point[0]);
            if (Long.bitCount(values.getCount()) == 1) {
                Memory.require(
                        8.0 * values.getCount() * (dimension + 16),
                        "Keeping conditional's draws",
                        "Give its integrator fewer points.");
            }
        });
        Dataset standIn = Dataset.builder()
                .feature("x", new double[rowCount])
                .target("y", new double[rowCount])
                .build();
        Estimate mean = integrator.integrate(
                Integrand.of(
                        Problem.of(standIn, x -> x[0], (target, prediction) -> prediction),
                        EmpiricalMeasure.of(new EmpiricalMeasure.Factors(noting, Optional.empty(), false))),
                context.withThreads(1));
        return Math.abs(mean.value() - values.getAverage()) < 1e-9
                ? Optional.of(
                        new CubePoints(rows.build().toArray(), points.build().toArray(), mean.details()))
                : Optional.empty();
    }
}
