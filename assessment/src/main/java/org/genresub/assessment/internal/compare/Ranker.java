package org.genresub.assessment.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelRanking.Place;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Context;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.internal.interval.Level;

/** Ranks the models that have a figure to lead with, and compares each with the reference. */
public final class Ranker {
    private Ranker() {}

    /** By the first quantity that all models have, and for it the first estimator that is no comparison. */
    public static Optional<ModelRanking> rank(ResolvedRequest resolved, List<Rival> all, Context context) {
        List<Rival> models =
                all.stream().filter(model -> model.result().lead().isPresent()).toList();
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
            for (EstimatorResult total : models.get(0).result().totals()) {
                if (!total.profile().isComparison()
                        && models.stream()
                                .allMatch(model ->
                                        figure(model, total.profile(), quantity).isPresent())) {
                    return Optional.of(ranking(resolved, models, total.profile(), quantity, context));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Estimate> figure(Rival model, EstimatorProfile judge, Quantity quantity) {
        return model.total(judge).flatMap(total -> total.estimate(quantity));
    }

    private static ModelRanking ranking(
            ResolvedRequest resolved, List<Rival> models, EstimatorProfile judge, Quantity quantity, Context context) {
        int sign = quantity.metric().filter(Metric::higherIsBetter).isPresent() ? -1 : 1;
        List<Rival> order = models.stream()
                .sorted(Comparator.comparingDouble(model ->
                        sign * figure(model, judge, quantity).orElseThrow().value()))
                .toList();
        Rival leader = order.get(0);
        Rival reference = order.stream()
                .filter(model -> model.result().label().equals(resolved.request.reference))
                .findFirst()
                .orElse(leader);
        Differences fromLeader = new Differences(resolved, judge, leader, context);
        Differences fromReference =
                reference.equals(leader) ? fromLeader : new Differences(resolved, judge, reference, context);
        // Bonferroni's level, at which all the leader's intervals hold together.
        Level together = new Level(1 - (1 - context.level()) / (order.size() - 1));
        List<Place> places = order.stream()
                .map(model -> new Place(
                        model.result(),
                        figure(model, judge, quantity).orElseThrow(),
                        model.equals(leader)
                                ? Optional.of(false)
                                : fromLeader
                                        .overall(model, quantity, together)
                                        .flatMap(Estimate::interval)
                                        .map(ends -> !ends.contains(0))))
                .toList();
        return new ModelRanking(
                quantity,
                judge,
                places,
                fromLeader
                        .overall(order.get(1), quantity, Level.of(context))
                        .orElseThrow()
                        .map(value -> 0 - value),
                reference.result(),
                order.stream()
                        .filter(model -> !model.equals(reference))
                        .flatMap(model -> fromReference.of(model).stream())
                        .toList());
    }
}
