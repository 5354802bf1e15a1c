package org.genresub.assessment.internal.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelDifference;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.warning.WarningCode;

/** The differences between models, all judged by one estimator. */
final class Differences {
    private final ResolvedRequest resolved;
    private final EstimatorProfile judge;
    private final Context context;
    private final Map<List<String>, List<String>> drawnLabels = new HashMap<>();

    /** What each model is compared with. Only this one's evidence is needed again. */
    private final Rival reference;

    private final Map<List<Object>, Optional<Evidence>> ofReference = new HashMap<>();

    Differences(ResolvedRequest resolved, EstimatorProfile judge, Rival reference, Context context) {
        this.resolved = resolved;
        this.judge = judge;
        this.reference = reference;
        this.context = context;
    }

    /** For the mean loss and each metric that both have, and then the same in each subgroup. */
    List<ModelDifference> of(Rival rival) {
        List<Quantity> quantities = Stream.concat(Stream.of(resolved.meanLoss), resolved.quantities.stream())
                .distinct()
                .toList();
        List<ModelDifference> found = new ArrayList<>();
        quantities.forEach(quantity -> overall(rival, quantity, Level.of(context))
                .ifPresent(estimate ->
                        found.add(new ModelDifference(rival.result(), quantity, Optional.empty(), estimate))));
        for (int t = 0; t < resolved.samples.size(); t++) {
            TargetResult target = rival.result().targets().get(t);
            List<Subgroup> others = reference.result().targets().get(t).subgroups();
            for (int g = 0; g < Math.min(others.size(), target.subgroups().size()); g++) {
                Subgroup own = target.subgroups().get(g);
                for (Quantity quantity : quantities) {
                    Optional<Estimate> figure = own.estimate(quantity);
                    Optional<Estimate> base = others.get(g).estimate(quantity);
                    if (figure.isPresent() && base.isPresent()) {
                        found.add(new ModelDifference(
                                rival.result(),
                                quantity,
                                Optional.of(new ModelDifference.Where(target, own)),
                                estimate(
                                        figure.get().value() - base.get().value(),
                                        leeway(rival, t, quantity, List.of(own.column(), own.label())),
                                        Level.of(context))));
                    }
                }
            }
        }
        return found;
    }

    /** Over all rows and targets, if both models have the figure. */
    Optional<Estimate> overall(Rival rival, Quantity quantity, Level level) {
        Function<Rival, Optional<Double>> value = one ->
                one.total(judge).flatMap(total -> total.estimate(quantity)).map(Estimate::value);
        return value.apply(rival)
                .flatMap(own -> value.apply(reference).map(base -> own - base))
                .map(difference -> {
                    int targets = resolved.samples.size();
                    List<Leeway> leeways = IntStream.range(0, targets)
                            .boxed()
                            .flatMap(t -> leeway(rival, t, quantity, List.of()).stream())
                            .toList();
                    return estimate(
                            difference,
                            leeways.size() < targets
                                    ? Optional.empty()
                                    : Optional.of(Leeway.sum(leeways, quantity.isLoss() ? 1 : targets)),
                            level);
                });
    }

    private static Estimate estimate(double value, Optional<Leeway> leeway, Level level) {
        return leeway.map(known -> Estimate.of(value).withInterval(known.around(value, level)))
                .orElse(Estimate.of(value));
    }

    /** If the judge makes no rows that pair, those of another estimator serve. A subgroup is its column and label, or nothing. */
    private Optional<Leeway> leeway(Rival rival, int target, Quantity quantity, List<String> subgroup) {
        Stream<EstimatorProfile> others = rival.result().totals().stream()
                .filter(EstimatorResult::heldOut)
                .map(EstimatorResult::profile);
        return Stream.concat(Stream.of(judge), others)
                .distinct()
                .map(by -> ofReference
                        .computeIfAbsent(
                                List.of(by, target, quantity, subgroup),
                                key -> evidence(reference, by, target, quantity, subgroup))
                        .flatMap(base -> evidence(rival, by, target, quantity, subgroup)
                                .flatMap(own -> Leeway.of(own, base, kind(quantity)))))
                .filter(Optional::isPresent)
                .findFirst()
                .flatMap(found -> found);
    }

    private Leeway.Kind kind(Quantity quantity) {
        Optional<Loss> loss = quantity.isLoss()
                ? Optional.of(resolved.loss.part())
                : quantity.metric().flatMap(Metric::loss);
        boolean probabilities = loss.map(Loss::needsProbabilities)
                .orElseGet(() -> quantity.metric().orElseThrow().needsProbabilities());
        return resolved.samples.get(0).task() == Task.REGRESSION
                ? Leeway.Kind.NUMBERS
                : !probabilities
                        ? Leeway.Kind.LABELS
                        : loss.isPresent() ? Leeway.Kind.PROBABILITIES : Leeway.Kind.RANKINGS;
    }

    private Optional<Evidence> evidence(
            Rival rival, EstimatorProfile by, int target, Quantity quantity, List<String> subgroup) {
        Dataset sample = resolved.samples.get(target);
        return EstimatorRun.attempt(
                        c -> {
                            List<String> labels = subgroup.isEmpty()
                                    ? List.of()
                                    : Objects.requireNonNull(resolved.request.subgroups.get(subgroup.get(0)));
                            Dataset scale = subgroup.isEmpty()
                                    ? sample
                                    : sample.select(IntStream.range(0, labels.size())
                                            .filter(row -> labels.get(row).equals(subgroup.get(1)))
                                            .toArray());
                            BiFunction<WeightedRows, Boolean, IntPredicate> counts = (rows, artificial) -> {
                                if (subgroup.isEmpty() || !artificial) {
                                    return row -> subgroup.isEmpty()
                                            || labels.get(rows.origin(row)).equals(subgroup.get(1));
                                }
                                List<String> drawn = drawnLabels.computeIfAbsent(
                                        List.of(subgroup.get(0), by.label(), target + " " + rows.size()),
                                        key -> Membership.of(rows, labels));
                                return row -> drawn.get(row).equals(subgroup.get(1));
                            };
                            return Evidence.of(
                                    rival.rows().of(target, by, quantity),
                                    counts,
                                    quantity.metric().map(metric -> metric.forSample(scale)),
                                    resolved.loss.part().forSample(sample),
                                    doubt(rival.result().targets().get(target), quantity),
                                    c.random().derive("difference"));
                        },
                        context)
                .value();
    }

    /** A warning that stretches one side of a model's own interval stretches that of each difference. */
    private Evidence.Doubt doubt(TargetResult target, Quantity quantity) {
        Attempt<Estimate> attempt = target.estimators().stream()
                .filter(one -> one.profile().equals(judge))
                .findFirst()
                .map(one -> one.attempts().get(quantity))
                .orElse(null);
        Interval ends = attempt == null
                ? null
                : attempt.value().flatMap(Estimate::interval).orElse(null);
        if (attempt == null || ends == null) {
            return new Evidence.Doubt(0, 0);
        }
        double value = attempt.value().orElseThrow().value();
        boolean better = WarningCode.MODEL_UNEXPLAINED.isIn(attempt.warnings());
        boolean worse = WarningCode.FEW_DRAWS_DOMINATE.isIn(attempt.warnings());
        boolean rises = quantity.metric().filter(Metric::higherIsBetter).isPresent();
        return new Evidence.Doubt(
                (rises ? worse : better) ? value - ends.lower() : 0,
                (rises ? better : worse) ? ends.upper() - value : 0);
    }
}
