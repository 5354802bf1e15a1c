package org.genresub.assessment.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Estimate;
import org.genresub.core.Warning;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/** Joins a model's results for several targets. Losses are summed, and a metric is their mean. */
final class TargetSums {
    private TargetSums() {}

    /** One total for each estimator. */
    static List<EstimatorResult> of(List<TargetResult> targets) {
        return IntStream.range(0, targets.get(0).estimators().size())
                .mapToObj(k -> total(targets.stream()
                        .map(target -> target.estimators().get(k))
                        .toList()))
                .toList();
    }

    private static EstimatorResult total(List<EstimatorResult> parts) {
        EstimatorResult first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Map<Quantity, List<Attempt<Estimate>>> each = new LinkedHashMap<>();
        parts.forEach(part -> part.attempts()
                .forEach((quantity, attempt) ->
                        each.computeIfAbsent(quantity, key -> new ArrayList<>()).add(attempt)));
        Map<Quantity, Attempt<Estimate>> sums = new LinkedHashMap<>();
        each.forEach((quantity, attempts) -> {
            List<Estimate> values = attempts.stream()
                    .flatMap(attempt -> attempt.value().stream())
                    .toList();
            Optional<Estimate> sum =
                    values.size() < parts.size() ? Optional.empty() : Optional.of(sum(quantity, values));
            Optional<Throwable> failure =
                    attempts.stream().flatMap(one -> one.failure().stream()).findFirst();
            Stream<Warning> warnings = attempts.stream().flatMap(one -> one.warnings().stream());
            sums.put(quantity, new Attempt<>(sum, failure, warnings.distinct().toList()));
        });
        return new EstimatorResult(
                first.profile(),
                first.spec(),
                first.usualBlend(),
                first.shown(),
                sums,
                Optional.empty(),
                first.heldOut());
    }

    /** Integration errors add up, since the targets share their draws. */
    private static Estimate sum(Quantity quantity, List<Estimate> each) {
        double sum = each.stream().mapToDouble(Estimate::value).sum();
        double[] contributions = new double[each.get(0).contributions().length];
        if (!quantity.isLoss() || contributions.length == 0) {
            return Estimate.of(quantity.isLoss() ? sum : sum / each.size());
        }
        each.forEach(part -> VectorMath.addScaled(contributions, 1, part.contributions()));
        return Estimate.ofContributions(
                contributions,
                each.stream().mapToDouble(Estimate::integrationError).sum());
    }
}
