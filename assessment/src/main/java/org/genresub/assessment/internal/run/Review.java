package org.genresub.assessment.internal.run;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.genresub.assessment.internal.checks.Drift;
import org.genresub.assessment.internal.checks.Giveaway;
import org.genresub.assessment.internal.checks.Interpolation;
import org.genresub.assessment.internal.checks.OtherScale;
import org.genresub.assessment.internal.checks.WorseThanConstant;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.Copies;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.Table;

/** Runs the checks, and gathers the warnings that bear on the answer. */
final class Review {
    /** A warning about more models names those that it spares, if they are fewer. */
    private static final int MOST_NAMED = 4;

    private Review() {}

    /** The warnings of one fitted model: those of its checks, of its fit, and of the estimators that may lead. */
    static List<Warning> ofModel(ResolvedRequest resolved, Fit fit, RealRows rows, Baseline baseline, Context context) {
        Loss loss = fit.problem().value().orElseThrow().loss();
        List<Warning> found = new ArrayList<>();

        OtherScale.warning(rows.own()).ifPresent(found::add);
        EstimatorRun.attempt(
                        c -> baseline.underLoss.flatMap(
                                constant -> WorseThanConstant.warning(loss, rows.own(), constant)),
                        context)
                .value()
                .flatMap(warning -> warning)
                .ifPresent(found::add);
        found.addAll(fit.objections());
        RefitChecks.ofRows(resolved, fit, context).ifPresent(found::add);
        Drift.warning(rows.own(), rows.fairest()).ifPresent(found::add);
        found.addAll(EstimatorResult.unheard(fit.problem().warnings(), found));
        for (EstimatorResult result : fit.results()) {
            if (!result.profile().isComparison()) {
                found.addAll(EstimatorResult.unheard(result.warnings(), found));
            }
        }
        return found;
    }

    /** For each of a grid's candidates that has no figure or failed in its folds, the reason. If no model has a figure, that is an error instead. */
    static Map<String, String> failedCandidates(
            ResolvedRequest resolved, List<ModelResult> models, Screening screening) {
        Map<String, String> failed = new LinkedHashMap<>();
        if (models.stream().anyMatch(model -> model.lead().isPresent())) {
            models.stream()
                    .filter(model -> model.lead().isEmpty())
                    .forEach(model -> failed.put(
                            model.label(),
                            model.totals().stream()
                                    .flatMap(total -> total.error(resolved.meanLoss).stream())
                                    .findFirst()
                                    .orElse("No estimator can be recommended for it.")));
            screening.failures().forEach(failed::putIfAbsent);
        }
        failed.keySet().retainAll(resolved.candidates);
        return failed;
    }

    /** Those of the table, the settings and all models, each once. The caller hears of all but the table reader's. */
    static List<Warning> ofAll(
            ResolvedRequest resolved,
            List<ModelResult> models,
            Optional<ModelRanking> ranking,
            Map<String, String> failed,
            Context context) {
        List<Warning> own = new ArrayList<>(resolved.warnings);
        for (Dataset sample : resolved.samples) {
            own.addAll(Giveaway.warnings(sample));
            Copies.warning(sample, context)
                    .or(() -> Interpolation.warning(
                            sample, context.derive("interpolation").random()))
                    .ifPresent(own::add);
        }
        // Rows that were added at the end resemble their neighbours, which needs no second explanation.
        boolean oversampled = WarningCode.OVERSAMPLED.isIn(own);
        List<Warning> ofTable = List.copyOf(own);
        Multimap<Warning, String> sources = LinkedHashMultimap.create();
        for (ModelResult model : models) {
            if (failed.containsKey(model.label())) {
                continue;
            }
            model.targets()
                    .forEach(target -> target.warnings().stream()
                            .filter(warning -> !ofTable.contains(warning)
                                    && !(oversampled && WarningCode.ORDERED_ROWS.is(warning)))
                            .forEach(warning -> sources.put(warning, target.name())));
        }
        List<TargetResult> fits = models.stream()
                .filter(model -> !failed.containsKey(model.label()))
                .flatMap(model -> model.targets().stream())
                .toList();
        List<Warning> ofLeader = ranking.stream()
                .flatMap(known -> known.order().get(0).model().targets().stream())
                .flatMap(target -> target.warnings().stream())
                .toList();
        sources.keySet().stream()
                .collect(Collectors.groupingBy(
                        warning -> models.size() == 1 || warning.code().equals(Warning.OTHER)
                                ? warning
                                : new Warning(warning.code(), ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> own.add(once(
                        alike,
                        alike.stream().filter(ofLeader::contains).findFirst().orElse(alike.get(0)),
                        sources,
                        fits)));
        if (!failed.isEmpty()) {
            own.add(WarningCode.CANDIDATE_FAILED.of("The search left out " + Words.count(failed.size(), "candidate")
                    + " that failed: " + Words.join(List.copyOf(failed.keySet()), "and") + ". "
                    + (failed.size() > 1 ? "The first says: " : "")
                    + failed.values().iterator().next()));
        }
        String reference = resolved.request.reference;
        if (reference != null
                && ranking.filter(known -> !known.reference().label().equals(reference))
                        .isPresent()) {
            own.add(WarningCode.UNUSED_SETTING.of("The model of " + Setting.of("reference")
                    + " has no figure, so the others are compared with the best."));
        }
        own.forEach(resolved.request.warnings);
        Table table = resolved.request.table;
        own.addAll(0, table == null ? List.of() : table.warnings());
        return own.stream().distinct().toList();
    }

    /** One warning for several of a kind. It begins with the fits that it concerns, unless it holds for all in the same words. */
    private static Warning once(
            List<Warning> alike, Warning quoted, Multimap<Warning, String> sources, List<TargetResult> fits) {
        Map<Boolean, List<String>> names = fits.stream()
                .map(TargetResult::name)
                .distinct()
                .collect(Collectors.partitioningBy(
                        name -> alike.stream().anyMatch(warning -> sources.containsEntry(warning, name))));
        List<String> concerned = names.getOrDefault(true, List.of());
        List<String> spared = names.getOrDefault(false, List.of());
        if (spared.isEmpty() && alike.size() == 1) {
            return quoted;
        }
        String who = concerned.size() <= MOST_NAMED || concerned.size() <= spared.size()
                ? Words.join(concerned, "and")
                : "All models" + (spared.isEmpty() ? "" : " but " + Words.join(spared, "and"));
        String whose = alike.size() == 1
                ? ""
                : " (as said of " + sources.get(quoted).iterator().next() + ")";
        return new Warning(quoted.code(), who + whose + ": " + quoted);
    }
}
