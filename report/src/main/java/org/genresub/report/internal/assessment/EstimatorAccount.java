package org.genresub.report.internal.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Words;

/** How an estimator came by its figures, for a paper. It is told from the estimate's details, so it holds for any spec. */
final class EstimatorAccount {
    private static final String PAPER =
            "Marcondes and Braga-Neto, Generalized Resubstitution for Regression Error Estimation, 2024";
    private static final String STAND_INS =
            "cross-validation of stand-ins, which are simple learners combined to mimic the model";
    private static final String ESTIMATED = "Its performance on new data was estimated ";

    private final AssessmentResult result;
    private final TargetResult target;
    private final EstimatorResult lead;
    private final Dataset sample;
    private final Map<String, Object> details;

    EstimatorAccount(AssessmentResult result, TargetResult target, EstimatorResult lead) {
        this.result = result;
        this.target = target;
        this.lead = lead;
        sample = target.sample();
        details = lead.estimate().orElseThrow().details();
    }

    List<String> sentences() {
        if (ShownRows.isTest(lead)) {
            return List.of(
                    ShownRows.hasWarning(target, "own-rows")
                            ? "The model had been fitted to these very rows, so the figures are its apparent performance and no external validation."
                            : "These rows were given as ones that the model had never seen, and it was applied to them without refitting.",
                    sample.has(Trait.TIMES)
                            ? "The intervals treat runs of neighbouring times as the independent units."
                            : sample.hasGroups() ? "The intervals treat the groups as the independent units." : "");
        }
        if (details.containsKey("cv_weight")) {
            return blend();
        }
        if (details.containsKey("optimism")) {
            return List.of(
                    ESTIMATED + "by Harrell's optimism bootstrap (Harrell, Lee and Mark, 1996), as " + lead.spec()
                            + ": the model was refitted to each resample, and the mean by which it did better there than on the table was taken off its apparent performance.",
                    sample.hasGroups() ? "Whole groups were resampled." : "");
        }
        if (lead.heldOut()) {
            return List.of(
                    ESTIMATED + "by resampling, as " + lead.spec()
                            + ", in which the model was refitted to some of the rows and tested on the others.",
                    splitting(),
                    unlabelled(false));
        }
        if (details.containsKey("unexplained")) {
            return List.of(
                    ESTIMATED + "by " + STAND_INS + ". The model itself was not refitted.",
                    splitting(),
                    unlabelled(true));
        }
        double loss = lead.estimate().orElseThrow().value();
        if (target.predictions()
                .value()
                .flatMap(RealRows::ownLoss)
                .filter(own -> Math.abs(own - loss) <= 1e-12 * Math.abs(own))
                .isPresent()) {
            return List.of(
                    "The estimator was " + lead.spec()
                            + ", whose loss is the model's apparent one on its training rows, and so is too hopeful for new data.");
        }
        return List.of(
                ESTIMATED + "without refitting, "
                        + (details.containsKey("integration")
                                ? "by generalized resubstitution (" + PAPER + "), as "
                                : "with the estimator ")
                        + lead.spec() + ".",
                Stream.of("groups-ignored", "times-ignored").anyMatch(code -> ShownRows.hasWarning(target, code))
                        ? "This treats the rows as independent, whatever their groups or times."
                        : "",
                unlabelled(true));
    }

    private List<String> blend() {
        Map<String, LongSummaryStatistics> parts = new LinkedHashMap<>();
        parts.put("cross-validation of the model", percents(EstimatorAccount::ofCv));
        parts.put(STAND_INS, percents(found -> heldOut(found) - ofCv(found)));
        parts.put(
                "generalized resubstitution (" + PAPER
                        + ") with genresub's conditional measure, which tests the model on "
                        + (usesUnlabelled()
                                ? "the unlabelled rows with drawn outcomes"
                                : "artificial rows that resemble the table's"),
                percents(found -> 100 - heldOut(found)));
        parts.values().removeIf(percent -> percent.getMax() <= 0);
        List<String> named = parts.entrySet().stream()
                .map(part -> part.getKey() + (parts.size() > 1 ? " (weight " + range(part.getValue()) + ")" : ""))
                .toList();
        boolean refitted = estimates().anyMatch(found -> EstimatorResult.detail(found, "cv_weight") > 0);
        boolean varies = parts.values().stream().anyMatch(percent -> percent.getMin() < percent.getMax());
        return List.of(
                ESTIMATED + "with genresub's recommended estimator, which here was "
                        + (parts.size() > 1 ? "a weighted mean of: " : "") + String.join("; ", named) + ".",
                varies ? "The weights were set from the data for each figure." : "",
                "This combination is genresub's own, and its intervals were calibrated by simulation on real tables.",
                refitted
                        ? "The model was refitted in each fold."
                        : "The figures rest on no refit of the model" + whyNoRefit() + ".",
                lead.heldOutShare() > 0
                        ? splitting()
                        : sample.hasGroups() || sample.has(Trait.TIMES)
                                ? "The rows were treated as independent, whatever their groups or times."
                                : "",
                unlabelled(usesUnlabelled()));
    }

    private String whyNoRefit() {
        if (!target.refits()) {
            return Stream.of("refit-differs", "refit-leaks").anyMatch(code -> ShownRows.hasWarning(target, code))
                    ? ", because its refits failed a check"
                    : ", because it was supplied already fitted, with no means to refit it";
        }
        if (result.models().stream().anyMatch(other -> !other.targets().get(0).refits())) {
            return ", so that it was judged like the models that could not be refitted";
        }
        return ShownRows.hasWarning(target, "one-part-failed")
                ? ", because cross-validation gave no usable figure"
                : "";
    }

    private String splitting() {
        return sample.has(Trait.TIMES)
                ? "Later rows were predicted from earlier ones."
                : sample.hasGroups() ? "Each group was held out whole, so the figures are for new groups." : "";
    }

    private boolean usesUnlabelled() {
        return sample.has(Trait.UNLABELLED_ROWS) && !ShownRows.hasWarning(target, "unlabelled-unused");
    }

    private String unlabelled(boolean used) {
        return !sample.has(Trait.UNLABELLED_ROWS)
                ? ""
                : "The figures are " + (used ? "" : "not ") + "for the population of the "
                        + Words.count(sample.unlabelled().length, "unlabelled row") + " that were also given.";
    }

    private Stream<Estimate> estimates() {
        List<Estimate> reported = result.quantities().stream()
                .flatMap(quantity -> lead.estimate(quantity).stream())
                .toList();
        return reported.isEmpty() ? lead.estimate().stream() : reported.stream();
    }

    private LongSummaryStatistics percents(ToLongFunction<Estimate> percent) {
        return estimates().mapToLong(percent).summaryStatistics();
    }

    private static long ofCv(Estimate estimate) {
        return Math.round(100 * EstimatorResult.detail(estimate, "cv_weight"));
    }

    private static long heldOut(Estimate estimate) {
        return Math.round(100
                * (EstimatorResult.detail(estimate, "cv_weight")
                        + EstimatorResult.detail(estimate, "stand_in_weight")));
    }

    private static String range(LongSummaryStatistics percent) {
        return (percent.getMin() < percent.getMax() ? percent.getMin() + " to " : "") + percent.getMax() + "%";
    }
}
