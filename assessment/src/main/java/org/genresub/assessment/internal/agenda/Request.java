package org.genresub.assessment.internal.agenda;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.genresub.assessment.Comparisons;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Warning;
import org.genresub.core.plugin.Registry;
import org.genresub.data.Table;
import org.jspecify.annotations.Nullable;

/** Everything that a caller can set. Each change is made to a copy. */
public final class Request {
    public final List<Dataset> samples;
    public final @Nullable Table table;
    public final List<Wish<Learner>> models = new ArrayList<>();
    public final List<Wish<Metric>> metrics = new ArrayList<>();
    public final List<Wish<ErrorEstimator>> estimators = new ArrayList<>();
    public String name = "";
    public @Nullable Wish<Loss> loss;
    public @Nullable String integrator;
    public @Nullable String positive;
    public @Nullable Registry registry;
    public long seed = 1;
    public int threads = 1;
    public Comparisons comparisons = Comparisons.USUAL;
    public boolean modelPicture;
    public Consumer<Warning> warnings = Context.seeded(1)::warn;
    public Consumer<String> progress = step -> {};

    /** A part that was asked for: by its spec, or as the caller's own object with a label. */
    public record Wish<T>(String text, @Nullable T own) {}

    public Request(List<Dataset> samples, @Nullable Table table) {
        this.samples = List.copyOf(samples);
        this.table = table;
    }

    public Request copy() {
        Request copy = new Request(samples, table);
        copy.models.addAll(models);
        copy.metrics.addAll(metrics);
        copy.estimators.addAll(estimators);
        copy.name = name;
        copy.loss = loss;
        copy.integrator = integrator;
        copy.positive = positive;
        copy.registry = registry;
        copy.seed = seed;
        copy.threads = threads;
        copy.comparisons = comparisons;
        copy.modelPicture = modelPicture;
        copy.warnings = warnings;
        copy.progress = progress;
        return copy;
    }
}
