package org.genresub.testkit.internal.contract;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.plugin.Kind;
import org.genresub.testkit.internal.probe.Samples;

/** What is particular to one kind of part: how to put it to use, and the promises that only it makes. */
public interface Contract<T> {
    /** A part that was fitted to a sample. */
    interface Fitted {
        /** All that the part says about one row, as numbers. It fails if they are not what the interface allows. */
        double[] observe(int row);

        /** How many rows are worth observing. */
        default int rowsObserved() {
            return 4;
        }
    }

    /** Fits the part. A kind that takes a model gets {@code model}, and the others ignore it. */
    Fitted fit(T part, Dataset sample, Predictor model, Context context);

    /** Adds this kind's own checks, by name. */
    void addChecks(Map<String, Consumer<T>> checks, Samples samples);

    /** Whether the part is given samples, so that awkward ones can be tried on it. */
    default boolean takesSamples() {
        return true;
    }

    @SuppressWarnings("unchecked") // Each kind stands beside the contract of its own interface.
    static <T> Contract<T> of(Kind<T> kind) {
        Map<Kind<?>, Contract<?>> contracts = Map.ofEntries(
                Map.entry(Kind.LOSS, new LossContract()),
                Map.entry(Kind.METRIC, new MetricContract()),
                Map.entry(Kind.KERNEL, new KernelContract()),
                Map.entry(Kind.MEASURE, new MeasureContract()),
                Map.entry(Kind.LAW, new LawContract()),
                Map.entry(Kind.MODEL, new LearnerContract()),
                Map.entry(Kind.INTEGRATOR, new IntegratorContract()),
                Map.entry(Kind.ESTIMATOR, new EstimatorContract()),
                Map.entry(Kind.GENERATOR, new GeneratorContract()),
                Map.entry(Kind.SPLITTER, new SplitterContract()));
        return (Contract<T>) Objects.requireNonNull(contracts.get(kind), kind.name());
    }
}
