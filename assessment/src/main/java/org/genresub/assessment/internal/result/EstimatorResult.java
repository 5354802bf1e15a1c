package org.genresub.assessment.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Estimate;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.UnseenRowsEstimator;
import org.genresub.core.internal.text.Failures;

/**
 * What one estimator said of one model, for one target or for all together.
 *
 * @param shown whether the plain text speaks of it
 * @param attempts for the mean loss first, and then for each metric that was tried
 * @param rows its rows, if they were kept
 * @param heldOut whether those are real rows, each with an answer that did not rest on it
 */
public record EstimatorResult(
        EstimatorProfile profile,
        String spec,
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

    /** A number among the details of the expected loss, such as a part's weight; 0 if there is none. */
    public double detail(String name) {
        return estimate().map(found -> detail(found, name)).orElse(0.0);
    }

    /** The same among the details of one figure. */
    public static double detail(Estimate estimate, String name) {
        return estimate.details().get(name) instanceof Number number ? number.doubleValue() : 0;
    }

    /** The share of a recommended figure that comes from rows which were held out. */
    public double heldOutShare() {
        return detail("cv_weight") + detail("stand_in_weight");
    }

    /** Whether the caller named it, and it says that its rows are real ones with answers that do not rest on them. */
    public boolean isNamedAndTestsUnseenRows() {
        return profile.role() == EstimatorProfile.Role.NAMED && detail(UnseenRowsEstimator.EFFECTIVE_ROWS) > 0;
    }

    /** Whether that share is 1 for every figure. One whose part failed may have fallen back on artificial rows. */
    public boolean isAllHeldOut() {
        return attempts.values().stream()
                .flatMap(attempt -> attempt.value().stream())
                .allMatch(found -> detail(found, "cv_weight") + detail(found, "stand_in_weight") >= 1);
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
