package org.genresub.simulation;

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
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a study compares, and where. The only learner has the empty label, and a missing loss means the task's usual one.
 */
record Design(
        String name,
        String description,
        Grid grid,
        Source<DataGenerator> generator,
        Map<String, Source<Learner>> models,
        @Nullable Source<Loss> loss,
        Map<String, Source<ErrorEstimator>> estimators) {

    Design withGrid(Grid other) {
        return new Design(name, description, other, generator, models, loss, estimators);
    }

    boolean labelsModels() {
        return !models.containsKey("");
    }

    /** The grid with the models' labels as its last setting. */
    Grid fullGrid() {
        return labelsModels() ? grid.with(Grid.MODEL, List.copyOf(models.keySet())) : grid;
    }

    Source<Learner> model(Scenario scenario) {
        return Objects.requireNonNull(models.get(labelsModels() ? scenario.text(Grid.MODEL) : ""));
    }

    void check() {
        if (labelsModels() && grid.settings().containsKey(Grid.MODEL)) {
            throw new BadInputException("The labelled models make the setting 'model'. Rename your own setting.");
        }
        Grid full = fullGrid();
        full.requireWithinLimits(estimators.size());
        List<Source<?>> sources = new ArrayList<>(List.of(generator));
        sources.addAll(models.values());
        sources.addAll(estimators.values());
        if (loss != null) {
            sources.add(loss);
        }
        Set<String> unused = new LinkedHashSet<>(grid.settings().keySet());
        for (Source<?> source : sources) {
            if (source instanceof Source.FromSpec<?> spec) {
                for (String setting : Template.settingsIn(spec.template())) {
                    if (!full.settings().containsKey(setting)) {
                        throw new BadInputException(source.origin() + ": there is no setting '" + Words.clip(setting)
                                + "'." + Words.suggest(setting, full.settings().keySet())
                                + " Add it to the settings, or double the braces to keep them as text.");
                    }
                    unused.remove(setting);
                }
            } else if (source instanceof Source.FromCode<?> code && code.perScenario()) {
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
