package org.genresub.benchmarks;

import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One fit of a kernel estimator. Set any parameter with JMH's {@code -p}. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class KernelBenchmark extends Warm {
    @Param("mpe")
    public String kernel;

    @Param("GAUSSIAN")
    public Cloud cloud;

    @Param("2000")
    public int n;

    @Param("3")
    public int d;

    private Dataset sample;
    private KernelEstimator estimator;

    @Setup
    public void prepare() {
        sample = cloud.sample(n, d);
        estimator = Registry.load().create(Kind.KERNEL, kernel, Task.REGRESSION);
    }

    @Benchmark
    public Kernels fit() {
        return estimator.fit(sample, context);
    }
}
