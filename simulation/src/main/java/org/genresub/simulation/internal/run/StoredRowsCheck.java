package org.genresub.simulation.internal.run;

import java.util.List;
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
 * <p>Within a release the first sample is enough to catch most edits to a lambda. The rows of another release are
 * checked in every scenario: in the first, second, fourth, eighth… stored replicate if the specs have at most gained
 * parameters, and otherwise in all.
 */
final class StoredRowsCheck {
    /** Another processor or Java may move an estimate's last digits; changed code moves more. */
    private static final double SAME_CODE_TOLERANCE = 1e-6;

    private final PreparedStudy plan;
    private final ResultFolder folder;
    private final Manifest earlier;
    private final boolean sameRelease;
    private final Optional<String> changedSpec;

    StoredRowsCheck(PreparedStudy plan, ResultFolder folder, Manifest earlier, Manifest current) {
        this.plan = plan;
        this.folder = folder;
        this.earlier = earlier;
        sameRelease = earlier.isOfTheReleaseOf(current);
        changedSpec = earlier.order()
                .specThatDiffers(
                        current.order(),
                        (before, after) -> before.equals(after)
                                || isPartOf(Spec.parseValue(asSpec(before)), Spec.parseValue(asSpec(after))));
    }

    /** Refuses the folder if the unit at this position is one to check, and does not compute as it was stored. */
    void accept(long position, List<Outcome> stored) {
        boolean chosen = sameRelease
                ? position == 0 && !plan.startsPrograms()
                : changedSpec.isPresent() || Long.bitCount(position / plan.order.populations() + 1) == 1;
        if (!chosen) {
            return;
        }
        List<Outcome> fresh = plan.run(earlier.unit(position));
        for (int i = 0; i < stored.size(); i++) {
            if (!agree(stored.get(i), fresh.get(i))) {
                throw refusal(stored.get(i));
            }
        }
    }

    private BadInputException refusal(Outcome stored) {
        if (sameRelease) {
            return folder.holdsAnother("its specs are the same, but " + stored.estimator()
                    + " now gives another result on the first sample, so the code of a part has changed");
        }
        return new BadInputException(
                folder + " was made by genresub " + earlier.version()
                        + ", and this release computes another result for " + stored.estimator()
                        + " in replicate " + stored.replicate() + " of " + plan.order.scenario(stored.scenario())
                        + changedSpec.map(spec -> ": " + spec).orElse("")
                        + ". Continue it with genresub " + earlier.version()
                        + ", or run the study into a new folder. Once a folder is finished, any later release reads and merges it.");
    }

    private static boolean agree(Outcome a, Outcome b) {
        double scale = Math.abs(a.truth()) + (a.failed() ? 0 : Math.abs(a.estimate()));
        return Stream.<ToDoubleFunction<Outcome>>of(Outcome::estimate, Outcome::truth, Outcome::lower, Outcome::upper)
                .allMatch(figure -> {
                    double x = figure.applyAsDouble(a);
                    double y = figure.applyAsDouble(b);
                    return Double.compare(x, y) == 0
                            || Math.abs(x - y)
                                    <= SAME_CODE_TOLERANCE * Math.max(scale, Math.min(Math.abs(x), Math.abs(y)));
                });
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
