package org.genresub.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one {@code estimate} will run, with every spec checked before any work starts.
 *
 * @param samples one for each target
 * @param recommends whether the estimators are the defaults, of which one is recommended
 * @param leftOut a sentence on the defaults that are not run, if there are any
 */
record Plan(
        List<Dataset> samples,
        List<Choice<Learner>> models,
        Part<Loss> loss,
        List<Choice<ErrorEstimator>> estimators,
        boolean recommends,
        Optional<String> leftOut) {
    static Plan of(
            Registry registry,
            List<Dataset> samples,
            List<String> models,
            @Nullable String loss,
            List<String> estimators,
            @Nullable String integrator,
            Consumer<String> warnings) {
        Dataset first = samples.get(0);
        Task task = first.task();
        for (Dataset other : samples) {
            if (other.task() != task) {
                throw new BadInputException(
                        "Of the targets " + first.targetName() + " and " + other.targetName()
                                + ", one holds numbers and one classes, so their errors cannot be summed. Run them one at a time.");
            }
        }
        boolean numeric = task == Task.REGRESSION;
        List<Choice<Learner>> learners = (models.isEmpty() ? List.of(numeric ? "polynomial(degree=1)" : "lda") : models)
                .stream()
                        .map(spec -> new Choice<>(spec.strip(), registry.resolve(Kind.MODEL, spec, task)))
                        .toList();
        Part<Loss> lossPart = registry.resolve(Kind.LOSS, loss != null ? loss : numeric ? "squared" : "zero-one", task);
        Lineup lineup = new Lineup(first);
        List<String> specs = estimators.isEmpty() ? lineup.specs() : estimators;
        if (integrator != null) {
            registry.resolve(Kind.INTEGRATOR, integrator, task);
        }
        List<Choice<ErrorEstimator>> chosen = new ArrayList<>();
        boolean integratorUsed = false;
        for (String spec : specs) {
            Part<ErrorEstimator> part = registry.resolve(Kind.ESTIMATOR, spec, task);
            Spec typed = Spec.parse(spec);
            String key = Parameter.integrator().name();
            if (integrator != null
                    && Spec.parse(part.spec()).arguments().containsKey(key)
                    && !typed.arguments().containsKey(key)) {
                part = registry.resolve(
                        Kind.ESTIMATOR, typed.with(key, Spec.parse(integrator)).toString(), task);
                integratorUsed = true;
            }
            chosen.add(new Choice<>(spec.strip(), part));
        }
        if (integrator != null && !integratorUsed) {
            warnings.accept("--integrator has no effect: each estimator names its own integrator or needs none.");
        }
        return new Plan(
                samples,
                learners,
                lossPart,
                chosen,
                estimators.isEmpty(),
                estimators.isEmpty() ? lineup.leftOut() : Optional.empty());
    }

    /** What tells the messages about one model and target from the others', where there are others. */
    String prefix(Choice<Learner> model, Dataset sample) {
        return (models.size() > 1 ? model.label() + ": " : "") + (samples.size() > 1 ? sample.targetName() + ": " : "");
    }

    Dataset firstSample() {
        return samples.get(0);
    }
}
