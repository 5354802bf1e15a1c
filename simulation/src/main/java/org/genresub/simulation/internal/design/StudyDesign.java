package org.genresub.simulation.internal.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.genresub.core.BadInputException;
import org.genresub.core.DataGenerator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.internal.store.RowFormat;
import org.genresub.simulation.internal.store.RowOrder;
import org.jspecify.annotations.Nullable;

/**
 * What a study compares, and where. The only learner has the empty label, and without a loss or a metric the
 * task's usual loss is estimated.
 *
 * @param detailed the estimators whose numeric details are kept
 */
public record StudyDesign(
        String name,
        String description,
        SettingGrid grid,
        PartSource<DataGenerator> generator,
        Map<String, PartSource<Learner>> models,
        @Nullable PartSource<Loss> loss,
        @Nullable PartSource<Metric> metric,
        Map<String, PartSource<ErrorEstimator>> estimators,
        @Nullable String baseline,
        List<String> detailed) {

    public StudyDesign withGrid(SettingGrid other) {
        return new StudyDesign(
                name, description, other, generator, models, loss, metric, estimators, baseline, detailed);
    }

    public StudyDesign withOutputs(@Nullable String newBaseline, List<String> newDetailed) {
        return new StudyDesign(
                name, description, grid, generator, models, loss, metric, estimators, newBaseline, newDetailed);
    }

    public boolean labelsModels() {
        return !models.containsKey("");
    }

    /** The grid with the models' labels as its last setting. */
    public SettingGrid fullGrid() {
        return labelsModels() ? grid.with(SettingGrid.MODEL, List.copyOf(models.keySet())) : grid;
    }

    public PartSource<Learner> model(Scenario scenario) {
        return Objects.requireNonNull(models.get(labelsModels() ? scenario.text(SettingGrid.MODEL) : ""));
    }

    public PartSource<Loss> loss(Task task) {
        String usual = task == Task.REGRESSION ? "squared" : "zero-one";
        return loss != null ? loss : new PartSource.FromSpec<>("In the loss", usual);
    }

    public void check() {
        if (labelsModels() && grid.settings().containsKey(SettingGrid.MODEL)) {
            throw new BadInputException("The labelled models make the setting 'model'. Rename your own setting.");
        }
        if (baseline != null) {
            RowOrder.requireEstimator(" to be the baseline", baseline, estimators.keySet());
        }
        detailed.forEach(label -> RowOrder.requireEstimator(" whose details to keep", label, estimators.keySet()));
        if (!detailed.isEmpty() && grid.settings().containsKey(RowFormat.DETAILS)) {
            throw new BadInputException("The setting details has the name of a column of the results. Rename it.");
        }
        SettingGrid full = fullGrid();
        full.requireWithinLimits(estimators.size());
        List<PartSource<?>> sources = new ArrayList<>(List.of(generator));
        sources.addAll(models.values());
        sources.addAll(estimators.values());
        if (loss != null) {
            sources.add(loss);
        }
        if (metric != null) {
            sources.add(metric);
        }
        if (loss != null && metric != null) {
            throw new BadInputException("A study estimates a loss or a metric, and this one names both. Keep one.");
        }
        Set<String> unused = new LinkedHashSet<>(grid.settings().keySet());
        for (PartSource<?> source : sources) {
            if (source instanceof PartSource.FromSpec<?> spec) {
                for (String setting : SpecTemplate.settingsIn(spec.template())) {
                    if (!full.settings().containsKey(setting)) {
                        throw new BadInputException(source.origin() + ": there is no setting '" + Words.clip(setting)
                                + "'." + Words.suggest(setting, full.settings().keySet())
                                + " Add it to the settings, or double the braces to keep them as text.");
                    }
                    unused.remove(setting);
                }
            } else if (source instanceof PartSource.FromCode<?> code && code.perScenario()) {
                unused.clear();
            }
        }
        if (!unused.isEmpty()) {
            String setting = unused.iterator().next();
            throw new BadInputException("No spec uses the setting " + setting + ". Write {" + setting
                    + "} where its value belongs, or remove it.");
        }
    }
}
