package org.genresub.assessment.internal.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.genresub.assessment.internal.plan.Request.PartRequest;
import org.genresub.core.BadInputException;
import org.genresub.core.Learner;
import org.genresub.core.Task;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;

/**
 * The models that were asked for, with each grid spelt out.
 *
 * @param candidates the labels of those that only a grid named, whose failure is no error
 * @param isSearch whether there was a grid of several
 */
record ModelList(List<PartRequest<Learner>> models, Set<String> candidates, boolean isSearch) {
    /** A candidate that was named already is left out. */
    static ModelList of(List<PartRequest<Learner>> asked, Registry registry, Task task) {
        List<PartRequest<Learner>> models = new ArrayList<>();
        Set<String> candidates = new HashSet<>();
        Set<Spec> named = new HashSet<>();
        asked.forEach(model -> Spec.tryParse(model.text()).ifPresent(named::add));
        boolean isSearch = false;
        for (PartRequest<Learner> model : asked) {
            List<String> specs =
                    model.own() == null ? registry.expand(Kind.MODEL, model.text(), task) : List.of(model.text());
            isSearch |= specs.size() > 1;
            for (String spec : specs) {
                if (specs.size() == 1) {
                    models.add(new PartRequest<>(spec, model.own()));
                } else if (named.add(Spec.parse(spec))) {
                    models.add(new PartRequest<>(spec, null));
                    candidates.add(spec);
                }
            }
        }
        return new ModelList(models, candidates, isSearch);
    }

    /** The label of the model that is named, however its spec is spaced and ordered. */
    String reference(String typed) {
        List<String> labels = models.stream().map(model -> model.text().strip()).toList();
        if (labels.size() < 2) {
            throw new BadInputException(
                    "A reference is the model that others are compared with. Give at least two models, or leave out "
                            + Setting.of("reference") + ".");
        }
        Optional<Spec> spec = Spec.tryParse(typed);
        return labels.contains(typed)
                ? typed
                : labels.stream()
                        .filter(label -> spec.isPresent() && spec.equals(Spec.tryParse(label)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("The reference '" + Words.clip(typed)
                                + "' is none of the models." + Words.suggest(typed, labels) + " They are "
                                + Words.join(labels, "and") + "."));
    }
}
