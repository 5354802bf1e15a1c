package org.genresub.assessment.internal.run;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.util.ArrayList;
import java.util.List;
import org.genresub.assessment.internal.checks.Drift;
import org.genresub.assessment.internal.checks.Giveaway;
import org.genresub.assessment.internal.checks.Interpolation;
import org.genresub.assessment.internal.checks.OtherScale;
import org.genresub.assessment.internal.checks.WorseThanConstant;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.Copies;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.Table;

/** Runs the checks, and gathers the warnings that bear on the answer. */
final class Review {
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

    /** Those of the table, the settings and all models, each once. The caller hears of all but the table reader's. */
    static List<Warning> ofAll(ResolvedRequest resolved, List<ModelResult> models, Context context) {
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
            model.targets()
                    .forEach(target -> target.warnings().stream()
                            .filter(warning -> !ofTable.contains(warning)
                                    && !(oversampled && WarningCode.ORDERED_ROWS.is(warning)))
                            .forEach(warning -> sources.put(warning, target.name())));
        }
        // A warning that does not hold for all fits begins with those for which it does.
        sources.asMap().forEach((warning, where) -> {
            boolean all = where.size() == models.size() * resolved.samples.size();
            own.add(
                    all
                            ? warning
                            : new Warning(warning.code(), Words.join(List.copyOf(where), "and") + ": " + warning));
        });
        own.forEach(resolved.request.warnings);
        Table table = resolved.request.table;
        own.addAll(0, table == null ? List.of() : table.warnings());
        return own.stream().distinct().toList();
    }
}
