package org.genresub.assessment.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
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
        List<Warning> warnings) {
    /** The loss: its mean as a quantity, its full spec, and whether that mean has a root in the target's units. */
    public record LossFacts(Quantity mean, String spec, boolean isSquaredError) {}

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
        return new AssessmentResult(provenance, loss, quantities, recommends, level, models, ranking, all);
    }

    public AssessmentResult only(ModelResult model) {
        return new AssessmentResult(
                provenance, loss, quantities, recommends, level, List.of(model), Optional.empty(), warnings);
    }
}
