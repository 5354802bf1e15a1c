package org.genresub.simulation.internal.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.spec.Spec;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.ResultFolder;

/**
 * Computes stored samples again before a run builds on them, since specs cannot tell that the code behind them changed.
 *
 * <p>Within a release the first sample is enough to catch most edits to a lambda. The rows of another release, or of a
 * plugin that was rebuilt, are checked in every scenario: in the first, second, fourth, eighth… stored replicate if the
 * specs have at most gained parameters, and otherwise in all.
 */
final class StoredRowsCheck {
    /** Another processor or Java may move an estimate's last digits; changed code moves more. */
    private static final double SAME_CODE_TOLERANCE = 1e-6;

    private final PreparedStudy plan;
    private final ResultFolder folder;
    private final Manifest earlier;
    private final boolean sameRelease;
    private final Optional<String> changedPlugin;
    private final Optional<String> changedSpec;

    StoredRowsCheck(PreparedStudy plan, ResultFolder folder, Manifest earlier, Manifest current) {
        this.plan = plan;
        this.folder = folder;
        this.earlier = earlier;
        sameRelease = earlier.isOfTheReleaseOf(current);
        changedPlugin = earlier.pluginLostIn(current);
        changedSpec = earlier.order()
                .specThatDiffers(
                        current.narrowedTo(earlier).order(),
                        (before, after) -> before.equals(after)
                                || isPartOf(Spec.parseValue(asSpec(before)), Spec.parseValue(asSpec(after))));
    }

    /** Refuses the folder if the unit at this position is one to check, and does not compute as it was stored. */
    void accept(long position, List<Outcome> stored) {
        boolean chosen = (sameRelease && changedPlugin.isEmpty())
                ? position == 0 && !plan.startsPrograms()
                : changedSpec.isPresent() || Long.bitCount(position / plan.order.populations() + 1) == 1;
        if (!chosen) {
            return;
        }
        List<Outcome> fresh = plan.run(earlier.unit(position), earlier.order().estimators());
        for (int i = 0; i < stored.size(); i++) {
            if (!agree(stored.get(i), fresh.get(i))) {
                throw refusal(stored.get(i), stored.get(i).estimator());
            }
        }
    }

    /**
     * Returns a unit of the larger study, from its stored outcomes and those of the added estimators. These must come
     * from the same fitted model, which its true error shows, and one that ran again for its details must agree with itself.
     */
    List<Outcome> join(List<Outcome> stored, List<Outcome> added) {
        Map<Integer, Map<String, Outcome>> byScenario = new LinkedHashMap<>();
        stored.forEach(old ->
                byScenario.computeIfAbsent(old.scenario(), s -> new HashMap<>()).put(old.estimator(), old));
        for (Outcome fresh : added) {
            Map<String, Outcome> row = Objects.requireNonNull(byScenario.get(fresh.scenario()));
            double truth = row.values().iterator().next().truth();
            if (!agree(truth, fresh.truth(), Math.abs(truth))) {
                throw refusal(fresh, "the true error");
            }
            Outcome old = row.put(fresh.estimator(), fresh);
            if (old != null && !agree(old, fresh)) {
                throw refusal(old, old.estimator());
            }
        }
        return byScenario.values().stream()
                .flatMap(row -> plan.order.estimators().stream().map(label -> Objects.requireNonNull(row.get(label))))
                .toList();
    }

    private BadInputException refusal(Outcome place, String figure) {
        String where = " in replicate " + place.replicate() + " of " + plan.order.scenario(place.scenario());
        if (sameRelease) {
            return folder.holdsAnother("its specs are the same, but " + figure + " now gives another result" + where
                    + changedPlugin.map(plugin -> "; " + plugin).orElse(", so the code of a part has changed"));
        }
        return new BadInputException(
                folder + " was made by genresub " + earlier.version()
                        + ", and this release computes another result for " + figure + where
                        + changedSpec.map(spec -> ": " + spec).orElse("")
                        + ". Continue it with genresub " + earlier.version()
                        + ", or run the study into a new folder. Once a folder is finished, any later release reads and merges it.");
    }

    private boolean agree(Outcome a, Outcome b) {
        double scale = Math.abs(a.truth()) + (a.failed() ? 0 : Math.abs(a.estimate()));
        if (earlier.order().detailed().contains(a.estimator())
                && !(a.details().keySet().equals(b.details().keySet())
                        && a.details().entrySet().stream()
                                .allMatch(detail -> agree(
                                        detail.getValue(),
                                        b.details().getOrDefault(detail.getKey(), Double.NaN),
                                        scale)))) {
            return false;
        }
        return Stream.<ToDoubleFunction<Outcome>>of(Outcome::estimate, Outcome::truth, Outcome::lower, Outcome::upper)
                .allMatch(figure -> agree(figure.applyAsDouble(a), figure.applyAsDouble(b), scale));
    }

    private static boolean agree(double x, double y, double scale) {
        return Double.compare(x, y) == 0
                || Math.abs(x - y) <= SAME_CODE_TOLERANCE * Math.max(scale, Math.min(Math.abs(x), Math.abs(y)));
    }

    private static String asSpec(String text) {
        return text.equals(BuiltParts.JAVA) ? Spec.quote(text) : text;
    }

    /** Whether the later spec says all that the earlier one does. */
    private static boolean isPartOf(Spec earlier, Spec later) {
        return earlier.name().equals(later.name())
                && earlier.items().size() == later.items().size()
                && IntStream.range(0, earlier.items().size())
                        .allMatch(i ->
                                isPartOf(earlier.items().get(i), later.items().get(i)))
                && earlier.arguments().entrySet().stream().allMatch(argument -> {
                    Spec value = later.arguments().get(argument.getKey());
                    return value != null && isPartOf(argument.getValue(), value);
                });
    }
}
