package org.genresub.assessment.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.genresub.assessment.Comparisons;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Warning;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.plugin.Registry;
import org.genresub.data.Table;
import org.jspecify.annotations.Nullable;

/** Everything that a caller can set. Each change is made to a copy. */
public final class Request implements Cloneable {
    public final List<Dataset> samples;
    public final @Nullable Table table;
    public List<PartRequest<Learner>> models = List.of();
    public List<PartRequest<Metric>> metrics = List.of();
    public List<PartRequest<ErrorEstimator>> estimators = List.of();
    public String name = "";
    public @Nullable PartRequest<Loss> loss;
    public @Nullable String integrator;
    public @Nullable String positive;
    public @Nullable String reference;
    public @Nullable Registry registry;
    public long seed = 1;
    public int threads = 1;
    public double level = Level.STANDARD.coverage();
    public @Nullable Double threshold;

    /** For each column that divides the rows, each row's label. */
    public Map<String, List<String>> subgroups;

    public Comparisons comparisons = Comparisons.USUAL;
    public boolean modelPicture;
    public Consumer<Warning> warnings = Context.seeded(1)::warn;
    public Consumer<String> progress = step -> {};

    /** A part that was asked for: by its spec, or as the caller's own object with a label. */
    public record PartRequest<T>(String text, @Nullable T own) {}

    public Request(List<Dataset> samples, @Nullable Table table) {
        this.samples = List.copyOf(samples);
        this.table = table;
        subgroups = table == null ? Map.of() : table.subgroups();
    }

    /** The copy shares the lists, which never change. */
    public Request copy() {
        try {
            return (Request) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
