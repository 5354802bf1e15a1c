package org.genresub.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.genresub.core.BadInputException;
import org.genresub.core.DataGenerator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.simulation.internal.design.PartSource;
import org.genresub.simulation.internal.design.SettingGrid;
import org.genresub.simulation.internal.design.StudyDesign;
import org.jspecify.annotations.Nullable;

/**
 * Assembles a {@link Study}. Each part is a spec, in which {@code {name}} stands for a setting's value, or a Java object,
 * which must be safe to call from several threads. The methods that end in {@code For} make one for each scenario.
 */
public final class StudyBuilder {
    private String name = "study";
    private String description = "";
    private SettingGrid grid = new SettingGrid(Map.of());
    private @Nullable PartSource<DataGenerator> generator;
    private final Map<String, PartSource<Learner>> models = new LinkedHashMap<>();
    private @Nullable PartSource<Loss> loss;
    private @Nullable PartSource<Metric> metric;
    private final Map<String, PartSource<ErrorEstimator>> estimators = new LinkedHashMap<>();
    private @Nullable String baseline;
    private List<String> detailed = List.of();
    private int replicates = 100;
    private long seed = 1;
    private String place = "";

    StudyBuilder() {}

    /** Sets the name that heads the report. */
    public StudyBuilder name(String text) {
        name = text;
        return this;
    }

    /** Sets a sentence or two about the study. */
    public StudyBuilder description(String text) {
        description = text;
        return this;
    }

    /** Adds a setting with its values: numbers, text or flags. The scenarios are all combinations of all settings. */
    public StudyBuilder setting(String setting, Object... values) {
        if (grid.settings().containsKey(setting)) {
            throw new BadInputException("The study has the setting " + setting + " twice. Keep one.");
        }
        grid = grid.with(setting, List.of(values));
        return this;
    }

    /** Sets the data generator, such as {@code friedman1(n={n})}. */
    public StudyBuilder generator(String spec) {
        generator = new PartSource.FromSpec<>(origin("generator"), spec);
        return this;
    }

    /** Sets one data generator for all scenarios, which then all see the same samples. */
    public StudyBuilder generator(DataGenerator population) {
        generator = PartSource.of(origin("generator"), population);
        return this;
    }

    /** Sets a data generator that depends on the settings. Scenarios that differ only in a labelled model share one. */
    public StudyBuilder generatorFor(Function<Scenario, DataGenerator> factory) {
        generator = new PartSource.FromCode<>(origin("generator"), factory, true);
        return this;
    }

    /** Sets the only learner, such as {@code polynomial(degree={p})}. */
    public StudyBuilder model(String spec) {
        return model("", spec);
    }

    /** Sets the only learner. */
    public StudyBuilder model(Learner learner) {
        return model("", learner);
    }

    /** Sets the only learner, which depends on the settings. */
    public StudyBuilder modelFor(Function<Scenario, Learner> factory) {
        return addModel("", new PartSource.FromCode<>(origin("model"), factory, true));
    }

    /** Adds one of several learners. Their labels become the last setting, {@code model}. */
    public StudyBuilder model(String label, String spec) {
        return addModel(label, new PartSource.FromSpec<>(origin("model " + label), spec));
    }

    /** Adds one of several learners. Their labels become the last setting, {@code model}. */
    public StudyBuilder model(String label, Learner learner) {
        return addModel(label, PartSource.of(origin("model " + label), learner));
    }

    /** Sets the loss. The default is {@code squared}, or {@code zero-one} for classes. */
    public StudyBuilder loss(String spec) {
        loss = new PartSource.FromSpec<>(origin("loss"), spec);
        return this;
    }

    /** Sets the loss. */
    public StudyBuilder loss(Loss function) {
        loss = PartSource.of(origin("loss"), function);
        return this;
    }

    /**
     * Sets a metric, such as {@code auc}, to estimate in place of a loss.
     *
     * @since 1.1.0
     */
    public StudyBuilder metric(String spec) {
        metric = new PartSource.FromSpec<>(origin("metric"), spec);
        return this;
    }

    /**
     * Sets a metric to estimate in place of a loss.
     *
     * @since 1.1.0
     */
    public StudyBuilder metric(Metric function) {
        metric = PartSource.of(origin("metric"), function);
        return this;
    }

    /** Adds an estimator under the label that results will show. */
    public StudyBuilder estimator(String label, String spec) {
        return addEstimator(label, new PartSource.FromSpec<>(origin("estimator " + label), spec));
    }

    /** Adds an estimator under the label that results will show. */
    public StudyBuilder estimator(String label, ErrorEstimator estimator) {
        return addEstimator(label, PartSource.of(origin("estimator " + label), estimator));
    }

    /** Adds an estimator that depends on the settings. */
    public StudyBuilder estimatorFor(String label, Function<Scenario, ErrorEstimator> factory) {
        return addEstimator(label, new PartSource.FromCode<>(origin("estimator " + label), factory, true));
    }

    /**
     * Names the estimator, by its label, that the {@linkplain StudyResult#ratios() others are set against}.
     *
     * @since 1.3.0
     */
    public StudyBuilder baseline(String label) {
        baseline = label;
        return this;
    }

    /**
     * Names the estimators whose {@linkplain Outcome#details() numeric details} are kept for each replicate.
     *
     * @since 1.3.0
     */
    public StudyBuilder details(String... labels) {
        detailed = List.of(labels);
        return this;
    }

    /** Sets how many samples each scenario draws. The default is 100. */
    public StudyBuilder replicates(int count) {
        replicates = Checks.atLeast("The number of replicates", count, 1);
        return this;
    }

    /** Sets the seed. The default is 1. */
    public StudyBuilder seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Returns the study. Its specs are checked against the plugins when it is run.
     *
     * @throws BadInputException if a part is missing, a setting is unknown or unused, or the grid is too large
     */
    public Study build() {
        return build(null);
    }

    Study build(Study.@Nullable File file) {
        if (generator == null || models.isEmpty() || estimators.isEmpty()) {
            throw new BadInputException("The study has no "
                    + (generator == null ? "generator" : models.isEmpty() ? "model" : "estimator")
                    + ". It needs a generator, a model and at least one estimator.");
        }
        StudyDesign design = new StudyDesign(
                name,
                description,
                grid,
                generator,
                new LinkedHashMap<>(models),
                loss,
                metric,
                new LinkedHashMap<>(estimators),
                baseline,
                detailed);
        return new Study(design, replicates, seed, file);
    }

    /** Names the place in a file that the next parts come from. */
    void at(String where) {
        place = " (" + where + ")";
    }

    private String origin(String role) {
        return "In the " + Words.clip(role.strip()) + place;
    }

    private StudyBuilder addModel(String label, PartSource<Learner> source) {
        if (!models.isEmpty() && (label.isEmpty() || models.containsKey("") || models.containsKey(label))) {
            throw new BadInputException("A study with several models needs a different label for each.");
        }
        models.put(label, source);
        return this;
    }

    private StudyBuilder addEstimator(String label, PartSource<ErrorEstimator> source) {
        if (label.isBlank() || estimators.putIfAbsent(label, source) != null) {
            throw new BadInputException(
                    "Each estimator needs a label of its own, and '" + Words.clip(label) + "' is blank or taken.");
        }
        return this;
    }
}
