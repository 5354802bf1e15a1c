package org.genresub.assessment.internal.plan;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.plan.Plan.ForModel;
import org.genresub.assessment.internal.plan.Plan.ForTarget;
import org.genresub.assessment.internal.plan.Plan.KeptRows;
import org.genresub.assessment.internal.plan.Plan.ModelSource;
import org.genresub.assessment.internal.plan.Plan.Step;
import org.genresub.assessment.internal.plan.ResolvedRequest.Candidate;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Feature;
import org.genresub.core.Learner;
import org.genresub.core.Trait;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** Makes every decision on what runs. It fits no model. */
public final class Planner {
    /** Above these sizes the estimators for comparison would take far longer than the ones that matter. */
    private static final int MOST_ROWS = 5000;

    private static final int MOST_COLUMNS = 30;
    /** The paper's estimators are meant for small tables, so above this many rows the plain text leaves them out. */
    private static final int MOST_ROWS_FOR_THE_PAPER = 200;

    /** With more columns, their points can take as long as all the rest of the plain text. */
    private static final int MOST_COLUMNS_FOR_THE_PAPER = 10;

    private static final int MOST_CELLS_FOR_DEFAULT_METRICS = 200_000;

    private final ResolvedRequest resolved;
    private final Plan.Effort effort;
    /** Stands for all in its size and traits, since the targets share their rows and features. */
    private final Dataset table;

    private final boolean large;
    private final boolean onlySomeRefit;
    private final boolean commonFooting;

    /** For each model, its learner for each target. */
    private final List<List<Learner>> learners;

    private final Set<Learner> distrusted;

    private Planner(
            ResolvedRequest resolved, List<List<Learner>> learners, Set<Learner> distrusted, Plan.Effort effort) {
        this.resolved = resolved;
        this.learners = learners;
        this.distrusted = distrusted;
        this.effort = effort;
        table = resolved.samples.get(0);
        large = table.rows() > MOST_ROWS || table.dimension() > MOST_COLUMNS;
        List<Boolean> refits = learners.stream()
                .map(ofTargets -> ofTargets.stream().allMatch(this::refits))
                .toList();
        onlySomeRefit = refits.contains(true) && refits.contains(false);
        commonFooting = refits.size() > 1
                && (refits.contains(false)
                        || resolved.models.stream().map(NamedPart::label).noneMatch(effort.refitted()));
    }

    /** That of a search is for its first round, which refits nothing. */
    public static Plan plan(ResolvedRequest resolved) {
        return new Planner(
                        resolved,
                        resolved.models.stream()
                                .map(model -> resolved.samples.stream()
                                        .map(model.part()::forSample)
                                        .toList())
                                .toList(),
                        Set.of(),
                        resolved.isSearch && resolved.recommends() ? Plan.Effort.LEAST : Plan.Effort.FULL)
                .plan();
    }

    /** The plan for the same learners, in which the refits of some serve only the estimators that the caller named. */
    public static Plan revised(ResolvedRequest resolved, Plan earlier, Set<Learner> distrusted, Plan.Effort effort) {
        return new Planner(
                        resolved,
                        earlier.models().stream()
                                .map(model -> model.targets().stream()
                                        .map(ForTarget::learner)
                                        .toList())
                                .toList(),
                        distrusted,
                        effort)
                .plan();
    }

    private Plan plan() {
        List<ForModel> models = new ArrayList<>();
        for (NamedPart<Learner> model : resolved.models) {
            List<ForTarget> targets = new ArrayList<>();
            for (Learner learner : learners.get(models.size())) {
                targets.add(plan(
                        model,
                        learner,
                        resolved.samples.get(targets.size()),
                        effort.refitted().test(model.label())
                                && learners.get(models.size()).stream().allMatch(this::refits)));
            }
            models.add(new ForModel(model, targets));
        }
        return new Plan(models, commonFooting, effort);
    }

    private boolean refits(Learner learner) {
        return learner.canRefit() && !distrusted.contains(learner);
    }

    private ForTarget plan(NamedPart<Learner> model, Learner learner, Dataset sample, boolean refits) {
        // One that knows all targets, and was made ready for this one, answers for it.
        boolean answersForEach = learner.handles(Trait.VECTOR_TARGET) && !learner.equals(model.part());
        if (!learner.canRefit() && resolved.samples.size() > 1 && !answersForEach) {
            throw new BadInputException("The model " + model.label()
                    + " was fitted elsewhere and gives one prediction a row. Give it one target or, if it predicts them all, a joint loss such as "
                    + Setting.of("loss", "euclidean") + ".");
        }
        boolean refitted = refits && !onlySomeRefit;
        boolean compared = effort.compared().test(model.label());
        Comparisons comparisons = compared ? resolved.request.comparisons : Comparisons.BASIC;
        List<Step> steps = new ArrayList<>();
        Map<String, String> leftOut = new LinkedHashMap<>();
        ListMultimap<String, String> obstructed = LinkedListMultimap.create();
        for (Candidate candidate : resolved.estimators) {
            String label = candidate.profile().label();
            Optional<String> obstacle = obstacle(candidate, learner, refits);
            if (large && !Lineup.suitsLargeTables(candidate.profile())) {
                leftOut.put(label, "the table is large");
            } else if (obstacle.isPresent()) {
                leftOut.put(label, obstacle.get());
                obstructed.put(obstacle.get(), label);
            } else if (isAskedFor(candidate.profile().role(), refitted, comparisons)) {
                steps.add(step(candidate, steps.isEmpty(), sample, refitted, comparisons));
            } else {
                leftOut.put(label, "it was not asked for");
            }
        }
        ModelSource source = !learner.equals(model.part())
                ? ModelSource.FITTED
                : model.own() ? ModelSource.OWN : ModelSource.BUILT_IN;
        return new ForTarget(
                name(model, sample),
                sample,
                learner,
                source,
                refits,
                steps,
                leftOut,
                omissions(obstructed),
                compared && drawsPicture());
    }

    /** Why a default estimator cannot run. One that the caller named is tried, and fails with its own message. */
    private Optional<String> obstacle(Candidate candidate, Learner learner, boolean refits) {
        ErrorEstimator estimator = candidate.estimator().part();
        if (candidate.profile().role() == Role.NAMED) {
            return Optional.empty();
        }
        return estimator.refits() && !refits
                ? Optional.of(
                        refits(learner)
                                ? "a search fits this candidate only once"
                                : learner.canRefit()
                                        ? "the refits cannot be trusted"
                                        : "a model fitted elsewhere cannot be refitted")
                : Traits.obstacle(estimator, table).map(trait -> "the table has " + Traits.words(trait));
    }

    private boolean isAskedFor(Role role, boolean refitted, Comparisons comparisons) {
        return comparisons == Comparisons.ALL
                || (isShown(role, refitted) && (role != Role.PAPER || comparisons == Comparisons.USUAL));
    }

    /** The stand-ins take the place of cross-validation where the answer rests on no refit. */
    private boolean isShown(Role role, boolean refitted) {
        return switch (role) {
            case NAMED, RECOMMENDED, TRAINING_ERROR, HELD_OUT -> true;
            case STAND_IN -> !refitted;
            case NO_REFIT, BOOTSTRAP -> false;
            case PAPER -> table.rows() <= MOST_ROWS_FOR_THE_PAPER && table.dimension() <= MOST_COLUMNS_FOR_THE_PAPER;
        };
    }

    private Step step(Candidate candidate, boolean first, Dataset sample, boolean refitted, Comparisons comparisons) {
        Role role = candidate.profile().role();
        ErrorEstimator estimator = candidate.estimator().part();
        boolean everyMetric = first || role == Role.HELD_OUT || comparisons == Comparisons.ALL;
        List<Quantity> metrics = resolved.quantities.stream()
                .filter(quantity -> !quantity.isLoss())
                .filter(metric -> everyMetric
                        || metric.equals(resolved.quantities.get(0))
                        || (role == Role.NAMED && metric.named()))
                .filter(metric -> role != Role.NAMED || estimator.refits() || isAffordable(metric, sample))
                .toList();
        return new Step(
                candidate.profile(),
                candidate.estimator(),
                metrics,
                keptRows(role, estimator, first, refitted),
                isShown(role, refitted));
    }

    /** Held-out rows serve the plots and checks. So do the recommendation's, and any that can pair two models. */
    private KeptRows keptRows(Role role, ErrorEstimator estimator, boolean first, boolean refitted) {
        if (role == Role.STAND_IN) {
            return refitted ? KeptRows.NONE : KeptRows.HELD_OUT;
        }
        if (role == Role.HELD_OUT || estimator.refits()) {
            return first || role == Role.HELD_OUT || role == Role.NAMED ? KeptRows.HELD_OUT : KeptRows.NONE;
        }
        return first && (role != Role.NAMED || resolved.models.size() > 1) ? KeptRows.ARTIFICIAL : KeptRows.NONE;
    }

    /** On a huge table, a metric that nobody named must not turn a named estimator's closed form into sampling. */
    private boolean isAffordable(Quantity quantity, Dataset sample) {
        if (quantity.named() || (double) sample.rows() * sample.dimension() <= MOST_CELLS_FOR_DEFAULT_METRICS) {
            return true;
        }
        try {
            return quantity.metric()
                    .flatMap(metric -> metric.forSample(sample).loss())
                    .equals(Optional.of(resolved.loss.part().forSample(sample)));
        } catch (BadInputException undefinedForThisSample) {
            return false;
        }
    }

    private List<String> omissions(ListMultimap<String, String> obstructed) {
        List<String> sentences = new ArrayList<>();
        for (String reason : obstructed.keySet()) {
            sentences.add("Left out, because " + reason + ": " + Words.join(obstructed.get(reason), "and") + ".");
        }
        if (large && resolved.recommends()) {
            sentences.add("Above " + Numbers.count(MOST_ROWS) + " rows or " + MOST_COLUMNS
                    + " columns, the bootstrap and the other estimators run only if " + Setting.of("estimator")
                    + " names them.");
        }
        return sentences;
    }

    private String name(NamedPart<Learner> model, Dataset sample) {
        String label = resolved.models.size() > 1 ? model.label() : "";
        return resolved.samples.size() == 1 ? label : (label.isEmpty() ? "" : label + " for ") + sample.targetName();
    }

    private boolean drawsPicture() {
        return resolved.request.modelPicture
                && table.dimension() <= 2
                && table.features().stream().allMatch(Feature::isNumeric)
                && !table.has(Trait.GAPS)
                && !table.has(Trait.VECTOR_TARGET);
    }
}
