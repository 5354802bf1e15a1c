package org.genresub.report.internal.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Estimate.Rows;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/** How an estimator came by its figures, for a paper. It is told from the estimate's parts, so it holds for any spec. */
record EstimatorAccount(AssessmentResult result, TargetResult target, EstimatorResult lead) {
    List<String> sentences() {
        Dataset sample = target.sample();
        if (lead.isTest()) {
            return List.of(
                    warned(WarningCode.OWN_ROWS)
                            ? "The model had been fitted to these very rows, so the figures are its apparent performance and no external validation."
                            : "These rows were given as ones that the model had never seen, and it was applied to them without refitting.",
                    sample.has(Trait.TIMES)
                            ? "The intervals treat runs of neighbouring times as the independent units."
                            : sample.hasGroups() ? "The intervals treat the groups as the independent units." : "");
        }
        if (lead.share(Rows.TRAINING) == 1) {
            return List.of(
                    "The estimator was " + lead.spec()
                            + ", whose loss is the model's apparent one on its training rows, and so is too hopeful for new data.");
        }
        boolean refitted = estimates()
                .flatMap(found -> found.parts().stream())
                .anyMatch(part -> part.estimator().refits());
        return List.of(
                "Its performance on new data was estimated "
                        + (lead.isBlend() ? blend() : "by " + words(lead.parts().get(0)) + ", as " + name() + "."),
                !lead.isBlend()
                        ? refitted ? "" : "The model itself was not refitted."
                        : refitted
                                ? "The model was refitted in each fold."
                                : "The figures rest on no refit of the model" + whyNoRefit() + ".",
                dependence(refitted),
                unlabelled());
    }

    /** A spec with settings stands as it was typed, and a bare name with all its defaults. */
    private String name() {
        return lead.label().contains("=") ? lead.label() : lead.spec();
    }

    private static String words(Estimate.Part part) {
        return !part.description().isEmpty()
                ? part.description()
                : part.rows() == Rows.HELD_OUT ? "resampling, in which the model was refitted" : "another estimator";
    }

    /** Each part with the range of its weights over the figures. */
    private String blend() {
        Map<String, LongSummaryStatistics> percents = new LinkedHashMap<>();
        estimates()
                .flatMap(found -> found.parts().stream())
                .map(EstimatorAccount::words)
                .forEach(name -> percents.put(
                        name,
                        estimates().mapToLong(found -> percent(found, name)).summaryStatistics()));
        percents.values().removeIf(percent -> percent.getMax() <= 0);
        List<String> named = percents.entrySet().stream()
                .map(part -> part.getKey() + (percents.size() > 1 ? " (weight " + range(part.getValue()) + ")" : ""))
                .toList();
        return "with "
                + (lead.usualBlend() ? "genresub's recommended estimator" : "the estimator " + name())
                + ", which here was "
                + (percents.size() > 1 ? "a weighted mean of: " : "") + String.join("; ", named) + "."
                + (percents.values().stream().anyMatch(percent -> percent.getMin() < percent.getMax())
                        ? " The weights were set from the data for each figure."
                        : "")
                + (lead.usualBlend()
                        ? " This combination is genresub's own, and its intervals were calibrated by simulation on real tables."
                        : " These are not genresub's default parts, so the coverage of the intervals is not known.");
    }

    /** Running totals are rounded, so that a figure's percents add up to 100. */
    private static long percent(Estimate estimate, String name) {
        double total = 0;
        long percent = 0;
        for (Estimate.Part part : estimate.parts()) {
            percent +=
                    words(part).equals(name) ? Math.round(100 * (total + part.share())) - Math.round(100 * total) : 0;
            total += part.share();
        }
        return percent;
    }

    private String whyNoRefit() {
        if (!target.refits()) {
            return warned(WarningCode.REFIT_DIFFERS) || warned(WarningCode.REFIT_LEAKS)
                    ? ", because its refits failed a check"
                    : ", because it was supplied already fitted, with no means to refit it";
        }
        if (result.models().stream().anyMatch(other -> !other.targets().get(0).refits())) {
            return ", so that it was judged like the models that could not be refitted";
        }
        return warned(WarningCode.ONE_PART_FAILED) ? ", because cross-validation gave no usable figure" : "";
    }

    private String dependence(boolean refitted) {
        Dataset sample = target.sample();
        if (!sample.hasGroups() && !sample.has(Trait.TIMES)) {
            return "";
        }
        return warned(WarningCode.GROUPS_IGNORED)
                        || warned(WarningCode.TIMES_IGNORED)
                        || !(refitted || lead.testsRealRows())
                ? "This treats the rows as independent, whatever their groups or times."
                : sample.has(Trait.TIMES)
                        ? "Later rows were predicted from earlier ones."
                        : lead.testsRealRows()
                                ? "Each group was held out whole, so the figures are for new groups."
                                : "Whole groups were resampled.";
    }

    private String unlabelled() {
        boolean used = lead.parts().stream().anyMatch(part -> part.estimator().handles(Trait.UNLABELLED_ROWS));
        return !target.sample().has(Trait.UNLABELLED_ROWS)
                ? ""
                : "The figures are " + (used ? "" : "not ") + "for the population of the "
                        + Words.count(target.sample().unlabelled().length, "unlabelled row") + " that were also given.";
    }

    private boolean warned(WarningCode code) {
        return code.isIn(target.warnings());
    }

    private Stream<Estimate> estimates() {
        List<Estimate> reported = result.quantities().stream()
                .flatMap(quantity -> lead.estimate(quantity).stream())
                .toList();
        return reported.isEmpty() ? lead.estimate().stream() : reported.stream();
    }

    private static String range(LongSummaryStatistics percent) {
        return (percent.getMin() < percent.getMax() ? percent.getMin() + " to " : "") + percent.getMax() + "%";
    }
}
