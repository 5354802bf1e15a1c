package org.genresub.simulation.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genresub.core.DataGenerator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.support.Checks;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.internal.design.PartSource;
import org.genresub.simulation.internal.design.SettingGrid;
import org.genresub.simulation.internal.design.StudyDesign;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.store.WorkUnit;

/** A study with all its specs checked and its parts built. Its populations are in the order of {@link RowOrder}. */
public final class PreparedStudy {
    private final List<Population> populations;
    private final boolean startsPrograms;
    public final RowOrder order;

    public PreparedStudy(StudyDesign design, long seed, BuiltParts parts) {
        List<String> labels = List.copyOf(design.estimators().keySet());
        List<Scenario> shown = design.fullGrid().labelled().scenarios();
        Map<String, Population> byIdentity = new LinkedHashMap<>();
        List<RowOrder.Setup> setups = new ArrayList<>();
        for (Scenario scenario : design.fullGrid().scenarios()) {
            BuiltParts.Built<DataGenerator> generator =
                    parts.get(Kind.GENERATOR, design.generator(), scenario, Task.REGRESSION);
            Population population = byIdentity.computeIfAbsent(
                    identity(generator, scenario, design),
                    identity -> new Population(generator.value(), identity, seed));
            Task task = population.task;
            BuiltParts.Built<Learner> model = parts.get(Kind.MODEL, design.model(scenario), scenario, task);
            BuiltParts.Built<Loss> loss = parts.get(Kind.LOSS, design.loss(task), scenario, task);
            BuiltParts.Built<Metric> metric =
                    design.metric() == null ? null : parts.get(Kind.METRIC, design.metric(), scenario, task);
            List<ErrorEstimator> estimators = new ArrayList<>();
            List<String> specs = new ArrayList<>();
            for (PartSource<ErrorEstimator> source : design.estimators().values()) {
                BuiltParts.Built<ErrorEstimator> estimator = parts.get(Kind.ESTIMATOR, source, scenario, task);
                estimators.add(estimator.value());
                specs.add(estimator.spec());
            }
            population.trials.add(new Trial(
                    scenario.number(),
                    model.value(),
                    loss.value(),
                    metric == null ? null : metric.value(),
                    labels,
                    estimators,
                    design.detailed()));
            setups.add(new RowOrder.Setup(
                    shown.get(setups.size()),
                    population.identity,
                    model.spec(),
                    metric == null ? loss.spec() : metric.spec(),
                    specs));
        }
        populations = List.copyOf(byIdentity.values());
        startsPrograms = parts.startsPrograms();
        order = new RowOrder(labels, design.detailed(), design.metric() != null, setups);
    }

    boolean startsPrograms() {
        return startsPrograms;
    }

    /** The outcomes of these estimators, which do not depend on what others run. */
    public List<Outcome> run(WorkUnit unit, List<String> estimators) {
        Population population = populations.get(unit.population());
        return population.run(
                unit.replicate(),
                population.trials.stream().map(trial -> trial.only(estimators)).toList());
    }

    public List<Outcome> runAlone(int scenario, int replicate) {
        Checks.between("The scenario", scenario, 1, order.setups().size());
        Population population = populations.get(order.populationOf(scenario));
        return population.run(
                replicate,
                population.trials.stream()
                        .filter(trial -> trial.scenario() == scenario)
                        .toList());
    }

    /** Java code has no spec, so it is known by the settings that it may have read. */
    private static String identity(BuiltParts.Built<DataGenerator> generator, Scenario scenario, StudyDesign design) {
        if (!(design.generator() instanceof PartSource.FromCode<DataGenerator> code) || !code.perScenario()) {
            return generator.value().identity().orElse(generator.spec());
        }
        Map<String, String> settings = new TreeMap<>(scenario.settings());
        if (design.labelsModels()) {
            settings.remove(SettingGrid.MODEL);
        }
        return generator.value().identity().orElse(generator.spec() + " " + settings);
    }
}
