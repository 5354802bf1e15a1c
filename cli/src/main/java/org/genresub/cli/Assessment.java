package org.genresub.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.internal.math.VectorMath;

/** The results of one {@code estimate}, and the views of them that every output format needs. */
record Assessment(Plan plan, List<Outcome> outcomes, Provenance provenance) {
    /** One estimator's outcomes for one model, one for each target. */
    record Total(List<Outcome> parts) {
        Choice<Learner> model() {
            return parts.get(0).model();
        }

        Choice<ErrorEstimator> choice() {
            return parts.get(0).choice();
        }

        Optional<Outcome> firstFailure() {
            return parts.stream().filter(part -> part.failure().isPresent()).findFirst();
        }

        /** The only target's estimate, or the sum. Integration errors add up, since the targets share their draws. */
        Optional<Estimate> estimate() {
            if (parts.size() == 1 || firstFailure().isPresent()) {
                return firstFailure().isPresent()
                        ? Optional.empty()
                        : parts.get(0).estimate();
            }
            double[] sums = new double[parts.get(0).result().contributions().length];
            if (sums.length == 0) {
                return Optional.of(Estimate.of(parts.stream()
                        .mapToDouble(part -> part.result().value())
                        .sum()));
            }
            parts.forEach(part -> VectorMath.addScaled(sums, 1, part.result().contributions()));
            return Optional.of(Estimate.ofContributions(
                    sums,
                    parts.stream()
                            .mapToDouble(part -> part.result().integrationError())
                            .sum()));
        }

        double value() {
            return estimate().orElseThrow().value();
        }
    }

    /** By model and then estimator, in the order asked for. */
    List<Total> totals() {
        Map<List<Object>, List<Outcome>> grouped = new LinkedHashMap<>();
        outcomes.forEach(
                outcome -> grouped.computeIfAbsent(List.of(outcome.model(), outcome.choice()), key -> new ArrayList<>())
                        .add(outcome));
        return grouped.values().stream().map(Total::new).toList();
    }

    List<Total> totals(Choice<Learner> model) {
        return totals().stream().filter(total -> total.model().equals(model)).toList();
    }

    List<Outcome> outcomes(Choice<Learner> model, Dataset sample) {
        return outcomes.stream()
                .filter(outcome ->
                        outcome.model().equals(model) && outcome.sample().equals(sample))
                .toList();
    }

    /** Of the defaults that may lead and gave a result: the first that is not in doubt, or else the first. */
    Optional<Total> recommended(Choice<Learner> model) {
        return totals(model).stream()
                .filter(total -> plan.recommends() && mayLead(total))
                .min(Comparator.comparing(this::isDoubted));
    }

    /** The models that have a result, best first, by one estimator that is chosen in the same way. Empty for one model. */
    List<Total> ranking() {
        List<Total> usable = totals().stream().filter(this::mayLead).toList();
        long models = usable.stream().map(Total::model).distinct().count();
        return plan.estimators().stream()
                .map(choice -> usable.stream()
                        .filter(total -> total.choice().equals(choice))
                        .sorted(Comparator.comparingDouble(Total::value))
                        .toList())
                .filter(ranked -> models > 1 && ranked.size() == models)
                .min(Comparator.comparing(
                        ranked -> plan.recommends() && ranked.stream().anyMatch(this::isDoubted)))
                .orElse(List.of());
    }

    /** Failures that make the run fail: of an estimator that was asked for, or those that leave a model no recommendation. */
    List<Outcome> fatalFailures() {
        return outcomes.stream()
                .filter(outcome -> outcome.failure().isPresent())
                .filter(outcome -> !plan.recommends()
                        || (recommended(outcome.model()).isEmpty()
                                && Lineup.mayLead(outcome.choice().label())))
                .toList();
    }

    /** The default cross-validation of the same model and target, if it ran. */
    Optional<Outcome> crossValidation(Outcome outcome) {
        return outcomes(outcome.model(), outcome.sample()).stream()
                .filter(other -> other.choice().label().equals(Lineup.CROSS_VALIDATION)
                        && other.estimate().isPresent())
                .findFirst();
    }

    /** Smoothing rests on assumptions and cross-validation on few, so in a clear disagreement smoothing gives way. */
    private boolean isDoubted(Total total) {
        return total.parts().stream()
                .anyMatch(part -> !part.doubts().isEmpty()
                        || crossValidation(part)
                                .filter(cv -> Disagreement.between(part, cv))
                                .isPresent());
    }

    private boolean mayLead(Total total) {
        return total.firstFailure().isEmpty()
                && (!plan.recommends() || Lineup.mayLead(total.choice().label()));
    }
}
