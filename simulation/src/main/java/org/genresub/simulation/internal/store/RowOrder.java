package org.genresub.simulation.internal.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.simulation.Scenario;

/**
 * The rows that a study makes, and their order: by replicate, then by population in order of first appearance, then by
 * scenario, then by estimator. Every way of running a study stores and sums them in this order.
 */
public final class RowOrder {
    private final List<String> estimators;
    private final List<Setup> setups;
    private final List<List<Integer>> populations;
    private final int[] populationOf;

    /** A scenario and the full specs of its parts. */
    public record Setup(Scenario scenario, String generator, String model, String loss, List<String> estimators) {}

    public RowOrder(List<String> estimators, List<Setup> setups) {
        this.estimators = estimators;
        this.setups = setups;
        populations = new ArrayList<>();
        populationOf = new int[setups.size()];
        Map<String, Integer> indices = new HashMap<>();
        for (int s = 0; s < setups.size(); s++) {
            populationOf[s] = indices.computeIfAbsent(setups.get(s).generator(), unused -> populations.size());
            if (populationOf[s] == populations.size()) {
                populations.add(new ArrayList<>());
            }
            populations.get(populationOf[s]).add(s + 1);
        }
    }

    public List<String> estimators() {
        return estimators;
    }

    public List<Setup> setups() {
        return setups;
    }

    public List<String> settings() {
        return List.copyOf(scenario(1).settings().keySet());
    }

    public Scenario scenario(int number) {
        return setups.get(number - 1).scenario();
    }

    public int populations() {
        return populations.size();
    }

    public int populationOf(int scenario) {
        return populationOf[scenario - 1];
    }

    public List<Integer> scenariosOf(int population) {
        return populations.get(population);
    }

    /** The first thing in which another study differs from this one, in words. */
    Optional<String> differenceFrom(RowOrder other) {
        if (!estimators.equals(other.estimators)) {
            return contrast("its estimators are", String.join(", ", estimators), String.join(", ", other.estimators));
        }
        if (setups.size() != other.setups.size()) {
            return contrast("its scenarios number", setups.size(), other.setups.size());
        }
        for (int s = 0; s < setups.size(); s++) {
            Setup a = setups.get(s);
            Setup b = other.setups.get(s);
            Optional<String> found = contrast(
                            "it has", a.scenario().toString(), b.scenario().toString())
                    .or(() -> contrast("its generator is", a.generator(), b.generator()))
                    .or(() -> contrast("its model is", a.model(), b.model()))
                    .or(() -> contrast("its loss is", a.loss(), b.loss()));
            for (int k = 0; k < estimators.size() && found.isEmpty(); k++) {
                found = contrast(
                        "its " + estimators.get(k) + " is",
                        a.estimators().get(k),
                        b.estimators().get(k));
            }
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    public static Optional<String> contrast(String what, Object ours, Object theirs) {
        return ours.equals(theirs) ? Optional.empty() : Optional.of(what + " " + ours + ", not " + theirs);
    }
}
