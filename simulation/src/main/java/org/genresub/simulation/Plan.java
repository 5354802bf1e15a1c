package org.genresub.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genresub.core.DataGenerator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.support.Checks;

/** A study with all its specs checked and its parts built. Its populations are in the order of {@link Layout}. */
final class Plan {
    private final List<Population> populations;
    private final boolean startsPrograms;
    final Layout layout;

    Plan(Study study, Parts parts) {
        Design design = study.design;
        List<String> labels = List.copyOf(design.estimators().keySet());
        List<Scenario> shown = study.scenarios();
        Map<String, Population> byIdentity = new LinkedHashMap<>();
        List<Layout.Setup> setups = new ArrayList<>();
        for (Scenario scenario : design.fullGrid().scenarios()) {
            Parts.Built<DataGenerator> generator =
                    parts.get(Kind.GENERATOR, design.generator(), scenario, Task.REGRESSION);
            Population population = byIdentity.computeIfAbsent(
                    identity(generator, scenario, design),
                    identity -> new Population(generator.value(), identity, study.seed()));
            Task task = population.task;
            Parts.Built<Learner> model = parts.get(Kind.MODEL, design.model(scenario), scenario, task);
            Parts.Built<Loss> loss =
                    design.loss() == null ? usualLoss(task) : parts.get(Kind.LOSS, design.loss(), scenario, task);
            List<ErrorEstimator> estimators = new ArrayList<>();
            List<String> specs = new ArrayList<>();
            for (Source<ErrorEstimator> source : design.estimators().values()) {
                Parts.Built<ErrorEstimator> estimator = parts.get(Kind.ESTIMATOR, source, scenario, task);
                estimators.add(estimator.value());
                specs.add(estimator.spec());
            }
            population.trials.add(new Trial(scenario.number(), model.value(), loss.value(), labels, estimators));
            setups.add(
                    new Layout.Setup(shown.get(setups.size()), population.identity, model.spec(), loss.spec(), specs));
        }
        populations = List.copyOf(byIdentity.values());
        startsPrograms = parts.startsPrograms();
        layout = new Layout(labels, setups);
    }

    boolean startsPrograms() {
        return startsPrograms;
    }

    List<Outcome> run(Unit unit) {
        Population population = populations.get(unit.population());
        return population.run(unit.replicate(), population.trials);
    }

    List<Outcome> runAlone(int scenario, int replicate) {
        Checks.between("The scenario", scenario, 1, layout.setups().size());
        Population population = populations.get(layout.populationOf(scenario));
        return population.run(
                replicate,
                population.trials.stream()
                        .filter(trial -> trial.scenario() == scenario)
                        .toList());
    }

    /** Java code has no spec, so it is known by the settings that it may have read. */
    private static String identity(Parts.Built<DataGenerator> generator, Scenario scenario, Design design) {
        if (!(design.generator() instanceof Source.FromCode<DataGenerator> code) || !code.perScenario()) {
            return generator.spec();
        }
        Map<String, String> settings = new TreeMap<>(scenario.settings());
        if (design.labelsModels()) {
            settings.remove(Grid.MODEL);
        }
        return generator.spec() + " " + settings;
    }

    private static Parts.Built<Loss> usualLoss(Task task) {
        return task == Task.REGRESSION
                ? new Parts.Built<>(Losses.squared(), "squared")
                : new Parts.Built<>(Losses.zeroOne(), "zero-one");
    }
}
