package org.genresub.assessment.internal.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.Warning;

/**
 * All that an assessment found. It holds no live model.
 *
 * @param quantities what the answer leads with, in order
 * @param recommends whether the estimators are the defaults, of which one is recommended
 * @param level that of the intervals
 */
public record AssessmentResult(
        Provenance provenance,
        LossFacts loss,
        List<Quantity> quantities,
        boolean recommends,
        double level,
        List<ModelResult> models,
        Optional<ModelRanking> ranking,
        Optional<SearchFacts> search,
        List<Warning> warnings) {
    /** The loss: its mean as a quantity, its full spec, and whether that mean has a root in the target's units. */
    public record LossFacts(Quantity mean, String spec, boolean isSquaredError) {}

    /** Up to so many models, the outputs show all of each. */
    private static final int FEW = 3;

    /** One for each target, or one whose target is their vector if the loss is a joint one. */
    public List<Dataset> samples() {
        return models.get(0).targets().stream().map(TargetResult::sample).toList();
    }

    public List<String> targetNames() {
        return samples().stream()
                .flatMap(sample -> sample.targetCount() == 1
                        ? Stream.of(sample)
                        : IntStream.range(0, sample.targetCount()).mapToObj(sample::withTargetEntry))
                .map(Dataset::targetName)
                .toList();
    }

    public List<Quantity> metrics() {
        return quantities.stream().filter(quantity -> !quantity.isLoss()).toList();
    }

    /** The models, best first; none if there is no ranking. */
    public List<ModelResult> ranked() {
        return ranking.map(ModelRanking::order).orElse(List.of()).stream()
                .map(ModelRanking.Place::model)
                .toList();
    }

    /** Whether there are too many models to show every difference, or to compare them by eye. */
    public boolean hasManyModels() {
        return ranked().size() > FEW;
    }

    /** The candidates of a search that have a figure but did not reach the ranking, best first. */
    public List<ModelRanking.Place> screenedOut() {
        Set<String> ranked = ranked().stream().map(ModelResult::label).collect(Collectors.toSet());
        return ranking.stream()
                .flatMap(known -> models.stream()
                        .filter(model -> !ranked.contains(model.label()))
                        .flatMap(model -> model.lead().flatMap(lead -> lead.estimate(known.quantity())).stream()
                                .map(figure -> new ModelRanking.Place(model, figure, Optional.empty())))
                        .sorted(Comparator.comparingDouble(
                                place -> place.estimate().value()
                                        * (known.quantity()
                                                        .metric()
                                                        .filter(Metric::higherIsBetter)
                                                        .isPresent()
                                                ? -1
                                                : 1))))
                .toList();
    }

    /** Whether the model is a grid's candidate that gave no figure. */
    public boolean isFailedCandidate(ModelResult model) {
        return search.filter(facts -> facts.failed().contains(model.label())).isPresent();
    }

    /** Those that get a section of their own. Of many or of a search, they are the best, the reference, and any whose failure is an error. */
    public List<ModelResult> featured() {
        if (search.isEmpty() && !hasManyModels()) {
            return models;
        }
        return Stream.of(
                        Stream.of(best()),
                        ranking
                                .map(ModelRanking::reference)
                                .filter(model -> !model.label().equals(best().label()))
                                .stream(),
                        models.stream()
                                .filter(model -> model.lead().isEmpty()
                                        && !isFailedCandidate(model)
                                        && !model.label().equals(best().label())))
                .flatMap(some -> some)
                .toList();
    }

    /** The first of the ranking, or else the first model with a figure to lead with, or else the first. */
    public ModelResult best() {
        return Stream.concat(ranked().stream(), models.stream())
                .filter(model -> model.lead().isPresent())
                .findFirst()
                .orElse(models.get(0));
    }

    /** This result with a front end's own warnings before the others. */
    public AssessmentResult after(List<Warning> earlier) {
        List<Warning> all = Stream.concat(earlier.stream(), warnings.stream()).toList();
        return new AssessmentResult(provenance, loss, quantities, recommends, level, models, ranking, search, all);
    }

    public AssessmentResult only(ModelResult model) {
        return new AssessmentResult(
                provenance,
                loss,
                quantities,
                recommends,
                level,
                List.of(model),
                Optional.empty(),
                Optional.empty(),
                warnings);
    }
}
