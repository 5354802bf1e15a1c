package org.genresub.assessment.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Estimate;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Failures;

/**
 * What one estimator said of one model, for one target or for all together.
 *
 * @param usualBlend whether it is recommended with its default parts, whose coverage has been measured
 * @param shown whether the plain text speaks of it
 * @param attempts for the mean loss first, and then for each metric that was tried
 * @param rows its rows, if they were kept
 * @param heldOut whether those are real rows, each with an answer that did not rest on it
 */
public record EstimatorResult(
        EstimatorProfile profile,
        String spec,
        boolean usualBlend,
        boolean shown,
        Map<Quantity, Attempt<Estimate>> attempts,
        Optional<WeightedRows> rows,
        boolean heldOut) {
    public String label() {
        return profile.label();
    }

    /** Each metric may meet the same trouble and word it differently, so only the first to give a code is heard. */
    public List<Warning> warnings() {
        List<Warning> heard = new ArrayList<>();
        attempts.values().forEach(attempt -> heard.addAll(unheard(attempt.warnings(), heard)));
        return heard;
    }

    /** Those warnings whose trouble has not been told. */
    public static List<Warning> unheard(List<Warning> warnings, List<Warning> told) {
        return warnings.stream()
                .filter(next -> told.stream()
                        .noneMatch(earlier -> next.code().equals(Warning.OTHER)
                                ? earlier.equals(next)
                                : earlier.code().equals(next.code())))
                .toList();
    }

    /** The share of the expected loss that is taken on such rows. */
    public double share(Estimate.Rows rows) {
        return estimate().map(found -> found.share(rows)).orElse(0.0);
    }

    /** Whether it takes the table for rows that the model has never seen. */
    public boolean isTest() {
        return share(Estimate.Rows.UNSEEN) > 0;
    }

    /** Whether it has a part on real rows with answers that do not rest on them. Its rows are then that part's. */
    public boolean testsRealRows() {
        return parts().stream().anyMatch(part -> part.rows().areTested());
    }

    /** Whether all parts of every figure are such. One whose part failed may have fallen back on artificial rows. */
    public boolean isAllHeldOut() {
        return attempts.values().stream()
                .flatMap(attempt -> attempt.value().stream())
                .flatMap(found -> found.parts().stream())
                .allMatch(part -> part.rows().areTested());
    }

    /** Whether it is the recommended estimator, or another of several parts. */
    public boolean isBlend() {
        return profile.role() == EstimatorProfile.Role.RECOMMENDED || parts().size() > 1;
    }

    /** Those of the expected loss. */
    public List<Estimate.Part> parts() {
        return estimate().map(Estimate::parts).orElse(List.of());
    }

    /** The expected loss. */
    public Optional<Estimate> estimate() {
        return attempts.values().iterator().next().value();
    }

    public Optional<Estimate> estimate(Quantity quantity) {
        return Optional.ofNullable(attempts.get(quantity)).flatMap(Attempt::value);
    }

    /** Why there is no estimate, if one was tried. */
    public Optional<String> error(Quantity quantity) {
        return Optional.ofNullable(attempts.get(quantity))
                .flatMap(Attempt::failure)
                .map(Failures::describe);
    }

    /** Whether outputs list the quantity: it has a value, or the caller named it and it failed. */
    public boolean reports(Quantity quantity) {
        return estimate(quantity).isPresent()
                || (quantity.named() && error(quantity).isPresent());
    }
}
