package org.genresub.benchmarks;

import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.predictors.Learners;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One fit of a forest of 100 trees, and its predictions at 20,000 points. Set any parameter with JMH's {@code -p}. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ForestBenchmark extends Warm {
    private static final int POINTS = 20_000;

    @Param
    public Task task;

    @Param({"100", "2500"})
    public int n;

    @Param("9")
    public int d;

    private Dataset sample;
    private Predictor model;
    private double[] points;

    @Setup
    public void prepare() {
        sample = task == Task.REGRESSION ? Cloud.GAUSSIAN.sample(n, d) : Cloud.GAUSSIAN.classes(n, d);
        model = fit();
        points = Cloud.GAUSSIAN.sample(n + POINTS, d).xRows(n, n + POINTS);
    }

    @Benchmark
    public Predictor fit() {
        return Learners.forest(100, 1).fit(sample, context);
    }

    @Benchmark
    public double[] predict() {
        return model.predictAll(points, d);
    }
}
