package org.genresub.simulation.internal.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Kind;
import org.genresub.simulation.Scenario;

/**
 * The rows that a study makes, and their order: by replicate, then by population in order of first appearance, then by
 * scenario, then by estimator. Every way of running a study stores and sums them in this order.
 */
public final class RowOrder {
    private final List<String> estimators;
    private final List<String> detailed;
    private final boolean ofMetric;
    private final List<Setup> setups;
    private final List<List<Integer>> populations;
    private final int[] populationOf;

    /** A scenario and the full specs of its parts. The estimand is the loss or the metric. */
    public record Setup(Scenario scenario, String generator, String model, String estimand, List<String> estimators) {}

    public RowOrder(List<String> estimators, List<String> detailed, boolean ofMetric, List<Setup> setups) {
        this.detailed = estimators.stream().filter(detailed::contains).toList();
        this.ofMetric = ofMetric;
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

    /** The estimators whose details the rows hold. */
    public List<String> detailed() {
        return detailed;
    }

    /**
     * The estimators that must run to make these rows from earlier ones: the new ones, and those whose details are new.
     * There are none if anything would be lost.
     */
    public List<String> addedTo(RowOrder earlier) {
        if (!estimators.containsAll(earlier.estimators) || !detailed.containsAll(earlier.detailed)) {
            return List.of();
        }
        return estimators.stream()
                .filter(label -> !earlier.estimators.contains(label)
                        || (detailed.contains(label) && !earlier.detailed.contains(label)))
                .toList();
    }

    /** These rows without what they add to the earlier ones. */
    RowOrder narrowedTo(RowOrder earlier) {
        List<Setup> narrow = setups.stream()
                .map(setup -> new Setup(
                        setup.scenario,
                        setup.generator,
                        setup.model,
                        setup.estimand,
                        earlier.estimators.stream()
                                .map(label -> setup.estimators.get(estimators.indexOf(label)))
                                .toList()))
                .toList();
        return new RowOrder(earlier.estimators, earlier.detailed, ofMetric, narrow);
    }

    /** Refuses a label that is not one of a study's estimators. The role says what it was named as. */
    public static void requireEstimator(String role, String label, Collection<String> estimators) {
        if (!estimators.contains(label)) {
            throw new BadInputException("The study has no estimator '" + Words.clip(label) + "'" + role + "."
                    + Words.suggest(label, estimators) + " Name one by its label: "
                    + Words.join(List.copyOf(estimators), "or") + ".");
        }
    }

    /** The kind of part that is estimated. */
    public Kind<?> estimand() {
        return ofMetric ? Kind.METRIC : Kind.LOSS;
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

    /** The first thing in which another study's rows, or their samples, differ from this one's, in words. */
    Optional<String> differenceFrom(RowOrder other) {
        if (!estimators.equals(other.estimators)) {
            return contrast("its estimators are", String.join(", ", estimators), String.join(", ", other.estimators));
        }
        if (!detailed.equals(other.detailed)) {
            return contrast("it keeps the details of", detailed, other.detailed);
        }
        if (setups.size() != other.setups.size()) {
            return contrast("its scenarios number", setups.size(), other.setups.size());
        }
        return firstOf(
                other,
                (a, b) -> contrast(
                                "it has", a.scenario().toString(), b.scenario().toString())
                        .or(() -> contrast("its generator is", a.generator(), b.generator()))
                        .or(() -> contrast("it estimates a", estimand(), other.estimand()))
                        .or(() -> contrast("its " + estimand() + " is", a.estimand(), b.estimand())));
    }

    /** The first model or estimator whose spec does not agree with that in another study of the same rows, in words. */
    public Optional<String> specThatDiffers(RowOrder other, BiPredicate<String, String> agree) {
        return firstOf(other, (a, b) -> {
            Optional<String> found = agree.test(a.model(), b.model())
                    ? Optional.empty()
                    : contrast("its model is", a.model(), b.model());
            for (int k = 0; k < estimators.size() && found.isEmpty(); k++) {
                String ours = a.estimators().get(k);
                String theirs = b.estimators().get(k);
                found = agree.test(ours, theirs) ? found : contrast("its " + estimators.get(k) + " is", ours, theirs);
            }
            return found;
        });
    }

    private Optional<String> firstOf(RowOrder other, BiFunction<Setup, Setup, Optional<String>> difference) {
        return IntStream.range(0, setups.size())
                .mapToObj(s -> difference.apply(setups.get(s), other.setups.get(s)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    public static Optional<String> contrast(String what, Object ours, Object theirs) {
        return ours.equals(theirs) ? Optional.empty() : Optional.of(what + " " + ours + ", not " + theirs);
    }
}
