package org.genresub.benchmarks;

import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Losses;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One estimate for a model that is already fitted. Set any parameter with JMH's {@code -p}. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class EstimatorBenchmark extends Warm {
    @Param({"conditional", "cv", "bootstrap", "bolstered", "posterior"})
    public String estimator;

    @Param({"polynomial", "forest", "mlp"})
    public String model;

    @Param("100")
    public int n;

    @Param("5")
    public int d;

    private Problem problem;
    private ErrorEstimator part;

    @Setup
    public void prepare() {
        Registry registry = Registry.load();
        problem = Problem.fit(
                Cloud.GAUSSIAN.sample(n, d),
                registry.create(Kind.MODEL, model, Task.REGRESSION),
                Losses.squared(),
                context);
        part = registry.create(Kind.ESTIMATOR, estimator, Task.REGRESSION);
    }

    @Benchmark
    public Estimate estimate() {
        return part.estimate(problem, context);
    }
}
