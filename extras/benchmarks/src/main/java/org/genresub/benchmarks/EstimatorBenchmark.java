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

    /** A spec, or {@code linear} for the task's linear model. */
    @Param({"linear", "forest"})
    public String model;

    @Param
    public Task task;

    @Param("100")
    public int n;

    @Param("5")
    public int d;

    private Problem problem;
    private ErrorEstimator part;

    @Setup
    public void prepare() {
        Registry registry = Registry.load();
        boolean numbers = task == Task.REGRESSION;
        String spec = model.equals("linear") ? (numbers ? "polynomial" : "lda") : model;
        problem = Problem.fit(
                numbers ? Cloud.GAUSSIAN.sample(n, d) : Cloud.GAUSSIAN.classes(n, d),
                registry.create(Kind.MODEL, spec, task),
                numbers ? Losses.squared() : Losses.zeroOne(),
                context);
        part = registry.create(Kind.ESTIMATOR, estimator, task);
    }

    @Benchmark
    public Estimate estimate() {
        return part.estimate(problem, context);
    }
}
