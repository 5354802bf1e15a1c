package org.genresub.assessment.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelRanking.Place;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.RandomStream;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.interval.RowResampling;

/** Ranks the models that have a figure to lead with. */
final class Ranker {

    private Ranker() {}

    /** By the first quantity that all models have, and for it the first estimator that is no comparison. */
    static Optional<ModelRanking> rank(ResolvedRequest resolved, List<ModelResult> all, Context context) {
        List<ModelResult> models =
                all.stream().filter(model -> model.lead().isPresent()).toList();
        if (models.size() < 2) {
            return Optional.empty();
        }
        // The losses of several targets add up, which their default metrics do not.
        List<Quantity> quantities = new ArrayList<>(resolved.quantities);
        quantities.removeIf(quantity -> !quantity.named() && resolved.samples.size() > 1);
        quantities.removeIf(quantity ->
                quantity.metric().filter(metric -> metric.ideal().isPresent()).isPresent());
        quantities.add(resolved.meanLoss);
        for (Quantity quantity : quantities) {
            int sign = quantity.metric().filter(Metric::higherIsBetter).isPresent() ? -1 : 1;
            for (EstimatorResult judge : models.get(0).totals()) {
                List<Place> order = new ArrayList<>();
                for (ModelResult model : models) {
                    Optional<Estimate> estimate = total(model, judge).flatMap(total -> total.estimate(quantity));
                    estimate.ifPresent(found -> order.add(new Place(model, found)));
                }
                order.sort(Comparator.comparingDouble(
                        place -> sign * place.estimate().value()));
                if (!judge.profile().isComparison() && order.size() == models.size()) {
                    Estimate difference =
                            difference(resolved.loss.part(), quantity, order.get(0), order.get(1), context);
                    return Optional.of(new ModelRanking(quantity, judge.profile(), order, difference));
                }
            }
        }
        return Optional.empty();
    }

    private static Estimate difference(Loss loss, Quantity quantity, Place first, Place second, Context context) {
        double difference = first.estimate().value() - second.estimate().value();
        // Held-out rows come first: they show how real rows fall to the two models.
        List<EstimatorResult> estimators = new ArrayList<>(first.model().totals());
        estimators.sort(Comparator.comparing(estimator -> !estimator.heldOut()));
        for (EstimatorResult estimator : estimators) {
            List<WeightedRows> a = rows(first.model(), estimator);
            List<WeightedRows> b = rows(second.model(), estimator);
            if (a.size() == first.model().targets().size()
                    && b.size() == a.size()
                    && Stream.concat(a.stream(), b.stream()).allMatch(rows -> arePaired(rows, a.get(0)))) {
                RowResampling.Statistic gap = (rows, weights) -> IntStream.range(0, a.size())
                                .mapToDouble(t -> value(loss, quantity, a.get(t).select(rows, weights))
                                        - value(loss, quantity, b.get(t).select(rows, weights)))
                                .sum()
                        / (quantity.isLoss() ? 1 : a.size());
                RandomStream random = context.random().derive("difference");
                Estimate paired = HeldOutEstimates.ofDifference(
                        difference,
                        a.get(0),
                        HeldOutEstimates.units(a.get(0).sample()),
                        gap,
                        Level.of(context),
                        random);
                if (paired.interval().isPresent()) {
                    return paired;
                }
            }
        }
        return Estimate.of(difference);
    }

    /** The model's total by the same estimator as another model's. */
    private static Optional<EstimatorResult> total(ModelResult model, EstimatorResult like) {
        return model.totals().stream()
                .filter(total -> total.profile().equals(like.profile()))
                .findFirst();
    }

    private static List<WeightedRows> rows(ModelResult model, EstimatorResult like) {
        List<EstimatorResult> parts = total(model, like).map(model::parts).orElse(List.of());
        return parts.stream().flatMap(part -> part.rows().stream()).toList();
    }

    private static double value(Loss loss, Quantity quantity, WeightedRows rows) {
        return quantity.isLoss()
                ? Evaluation.meanLoss(loss.forSample(rows.sample()), rows)
                : quantity.metric().orElseThrow().forSample(rows.sample()).of(rows);
    }

    private static boolean arePaired(WeightedRows a, WeightedRows b) {
        return a.size() == b.size()
                && IntStream.range(0, a.size())
                        .allMatch(row -> a.origin(row) == b.origin(row) && a.weight(row) == b.weight(row));
    }
}
