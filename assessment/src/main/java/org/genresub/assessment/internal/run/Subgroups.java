package org.genresub.assessment.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.compare.Membership;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.result.Subgroup;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.interval.SubgroupShrinkage;
import org.genresub.core.internal.interval.SubgroupShrinkage.Pair;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.run.TestRows;
import org.genresub.core.internal.text.Numbers;

/**
 * Estimates one estimator's figures for each subgroup, from those of its rows that stand for the subgroup's. A figure that
 * blends held-out and artificial rows does so here too.
 */
final class Subgroups {

    private final ErrorEstimator estimator;
    private final Problem problem;
    private final EstimatorResult lead;
    private final Context context;
    private final Attempt<WeightedRows> rows;
    private final Optional<WeightedRows> drawn;

    /** One subgroup's rows of the sample, and its share of the estimator's and of the artificial ones. */
    private record Part(Dataset sample, Optional<WeightedRows> rows, Optional<WeightedRows> drawn) {}

    /** A mean loss or a metric, as a function of rows. */
    private record Measure(
            ErrorScale scale,
            boolean meanLoss,
            ToDoubleFunction<WeightedRows> value,
            BiFunction<WeightedRows, Level, Estimate> heldOut) {}

    private Subgroups(Step step, Problem problem, EstimatorResult lead, Context context) {
        this.problem = problem;
        this.lead = lead;
        this.context = context.withWarningHandler(told -> {});
        estimator = step.estimator().part();
        rows = EstimatorRun.attempt(
                c -> estimator
                        .rows(problem, c)
                        .orElseThrow(
                                () -> new BadInputException(
                                        "This estimator makes no rows, so it has no figures for subgroups. Use recommended or cv.")),
                context);
        drawn = lead.parts().stream()
                .filter(part -> lead.testsRealRows() && !part.rows().areTested())
                .findFirst()
                .flatMap(part -> EstimatorRun.attempt(c -> part.estimator().rows(problem, c), context)
                        .value())
                .flatMap(found -> found);
    }

    static List<Subgroup> of(
            ResolvedRequest resolved, Step step, Problem problem, EstimatorResult lead, Context context) {
        if (resolved.request.subgroups.isEmpty()) {
            return List.of();
        }
        Subgroups all = new Subgroups(step, problem, lead, context);
        List<Subgroup> found = new ArrayList<>();
        resolved.request.subgroups.forEach((column, labels) -> {
            List<String> ofDrawn =
                    all.drawn.map(some -> Membership.of(some, labels)).orElse(List.of());
            for (String label :
                    labels.stream().distinct().sorted(Subgroups::compare).toList()) {
                Part part = new Part(
                        problem.sample()
                                .select(IntStream.range(0, labels.size())
                                        .filter(row -> labels.get(row).equals(label))
                                        .toArray()),
                        all.rows
                                .value()
                                .flatMap(some -> Membership.among(
                                        some,
                                        row -> labels.get(some.origin(row)).equals(label))),
                        all.drawn.flatMap(some ->
                                Membership.among(some, row -> ofDrawn.get(row).equals(label))));
                found.add(new Subgroup(column, label, part.sample.rows(), all.figures(part)));
            }
        });
        return found;
    }

    /** Numbers by their size, then text, and the missing label last. */
    private static int compare(String a, String b) {
        return Comparator.comparing(String::isEmpty)
                .thenComparingDouble(
                        label -> Numbers.isNumber(label) ? Double.parseDouble(label) : Double.POSITIVE_INFINITY)
                .thenComparing(Comparator.naturalOrder())
                .compare(a, b);
    }

    private Map<Quantity, Attempt<Estimate>> figures(Part part) {
        Map<Quantity, Attempt<Estimate>> figures = new LinkedHashMap<>();
        for (Quantity quantity : lead.attempts().keySet()) {
            if (lead.estimate(quantity).isPresent()) {
                figures.put(
                        quantity,
                        rows.value().isEmpty()
                                ? new Attempt<>(Optional.empty(), rows.failure(), List.of())
                                : EstimatorRun.attempt(c -> estimate(quantity, part), context));
            }
        }
        return figures;
    }

    private Estimate estimate(Quantity quantity, Part part) {
        Context standard = context.withLevel(Level.STANDARD.coverage());
        Metric metric =
                quantity.metric().map(given -> given.forSample(part.sample)).orElse(null);
        if (metric != null && metric.loss().isEmpty()) {
            IntUnaryOperator units = HeldOutEstimates.units(problem.sample());
            return estimate(
                    MetricEstimates.ofMetric(estimator, problem, metric, standard),
                    part,
                    new Measure(
                            ErrorScale.of(metric),
                            false,
                            metric::of,
                            (some, level) -> HeldOutEstimates.ofMetric(
                                    metric,
                                    some,
                                    units,
                                    level,
                                    context.derive("metric").random())));
        }
        Problem priced =
                metric == null ? problem : problem.withLoss(metric.loss().orElseThrow());
        Estimate whole = MetricEstimates.ofLoss(estimator, priced, standard);
        Estimate loss = estimate(
                whole,
                part,
                new Measure(
                        ErrorScale.of(priced, List.of(whole)),
                        true,
                        some -> Evaluation.meanLoss(priced.loss(), some),
                        (some, level) -> HeldOutEstimates.ofRows(priced, some, level)));
        return metric == null ? loss : MetricEstimates.fromLoss(metric, loss);
    }

    private Estimate estimate(Estimate whole, Part part, Measure measure) {
        WeightedRows own = part.rows.orElseThrow(() -> new BadInputException("None of its rows was tested."));
        Level level = Level.of(context);
        if (part.sample.rows() == problem.sample().rows()) {
            return measure.scale.atLevel(whole, level);
        }
        if (lead.isTest()) {
            return TestRows.narrowed(measure.heldOut.apply(own, level), measure.scale);
        }
        if (!lead.isBlend() || !lead.testsRealRows()) {
            return lead.testsRealRows()
                    ? measure.heldOut.apply(own, level)
                    : Estimate.of(measure.value.applyAsDouble(own));
        }
        WeightedRows all = rows.value().orElseThrow();
        Pair heldOut = new Pair(
                measure.heldOut.apply(own, Level.STANDARD),
                context.shared(Estimate.class, c -> measure.heldOut.apply(all, Level.STANDARD), whole));
        Optional<Pair> predicted = part.drawn.flatMap(some -> EstimatorRun.attempt(
                        c -> new Pair(
                                Estimate.of(measure.value.applyAsDouble(some)),
                                Estimate.of(measure.value.applyAsDouble(drawn.orElseThrow()))),
                        context)
                .value());
        return measure.scale.atLevel(
                new SubgroupShrinkage(measure.scale, measure.meanLoss)
                        .of(
                                whole,
                                heldOut,
                                predicted,
                                HeldOutEstimates.effectiveCount(own),
                                HeldOutEstimates.effectiveCount(all)),
                level);
    }
}
