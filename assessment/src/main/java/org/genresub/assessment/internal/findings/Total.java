package org.genresub.assessment.internal.findings;

import java.util.List;
import java.util.Optional;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.agenda.Contender;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/** One estimator's findings for one model, one for each target. */
public record Total(Choice<Learner> model, Contender contender, List<Finding> parts) {
    public Optional<Attempt<Estimate>> firstFailure() {
        return parts.stream()
                .map(Finding::ofLoss)
                .filter(attempt -> attempt.failure().isPresent())
                .findFirst();
    }

    /** The only target's expected loss, or the sum. Integration errors add up, since the targets share their draws. */
    public Optional<Estimate> estimate() {
        if (firstFailure().isPresent()) {
            return Optional.empty();
        }
        List<Estimate> each =
                parts.stream().flatMap(part -> part.estimate().stream()).toList();
        double[] sums = new double[each.get(0).contributions().length];
        if (each.size() == 1 || sums.length == 0) {
            return Optional.of(
                    each.size() == 1
                            ? each.get(0)
                            : Estimate.of(
                                    each.stream().mapToDouble(Estimate::value).sum()));
        }
        each.forEach(part -> VectorMath.addScaled(sums, 1, part.contributions()));
        return Optional.of(Estimate.ofContributions(
                sums, each.stream().mapToDouble(Estimate::integrationError).sum()));
    }

    /** The same for any quantity. A metric of several targets is their mean. */
    public Optional<Estimate> estimate(Quantity quantity) {
        List<Estimate> each =
                parts.stream().flatMap(part -> part.estimate(quantity).stream()).toList();
        if (quantity.isLoss() || each.size() < parts.size()) {
            return quantity.isLoss() ? estimate() : Optional.empty();
        }
        return Optional.of(
                each.size() == 1
                        ? each.get(0)
                        : Estimate.of(each.stream().mapToDouble(Estimate::value).sum() / each.size()));
    }
}
