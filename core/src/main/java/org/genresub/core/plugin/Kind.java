package org.genresub.core.plugin;

import java.util.List;
import org.genresub.core.DataGenerator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Integrator;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Splitter;

/**
 * A kind of part that can be named in a spec. Names are unique within a kind, so a learner and a law may share one.
 *
 * @param <T> the interface that parts of this kind implement
 */
public final class Kind<T> {
    /** Error estimators, for {@code --estimator}. */
    public static final Kind<ErrorEstimator> ESTIMATOR = new Kind<>("estimator", ErrorEstimator.class);

    /** Learners and models fitted elsewhere, for {@code --model}. */
    public static final Kind<Learner> MODEL = new Kind<>("model", Learner.class);

    /** Losses, for {@code --loss}. */
    public static final Kind<Loss> LOSS = new Kind<>("loss", Loss.class);

    /**
     * Metrics, for {@code --metric}.
     *
     * @since 1.1.0
     */
    public static final Kind<Metric> METRIC = new Kind<>("metric", Metric.class);

    /** Kernel estimators. */
    public static final Kind<KernelEstimator> KERNEL = new Kind<>("kernel", KernelEstimator.class);

    /** Predictive laws. */
    public static final Kind<PredictiveLaw> LAW = new Kind<>("law", PredictiveLaw.class);

    /** Smoothing measures, for the estimator {@code generalized}. */
    public static final Kind<SmoothingMeasure> MEASURE = new Kind<>("measure", SmoothingMeasure.class);

    /** Integrators, for {@code --integrator}. */
    public static final Kind<Integrator> INTEGRATOR = new Kind<>("integrator", Integrator.class);

    /** Data generators, for studies. */
    public static final Kind<DataGenerator> GENERATOR = new Kind<>("generator", DataGenerator.class);

    /**
     * Splitters, for the estimators that refit.
     *
     * @since 1.1.0
     */
    public static final Kind<Splitter> SPLITTER = new Kind<>("splitter", Splitter.class);

    private final String name;
    private final Class<T> type;

    private Kind(String name, Class<T> type) {
        this.name = name;
        this.type = type;
    }

    /** Returns every kind. */
    public static List<Kind<?>> all() {
        return List.of(ESTIMATOR, MODEL, LOSS, METRIC, KERNEL, LAW, MEASURE, INTEGRATOR, GENERATOR, SPLITTER);
    }

    /** Returns the kind's name as the command line spells it. */
    public String name() {
        return name;
    }

    T cast(Object part) {
        return type.cast(part);
    }

    @Override
    public String toString() {
        return name;
    }
}
