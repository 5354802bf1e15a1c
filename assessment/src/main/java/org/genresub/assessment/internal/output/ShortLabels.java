package org.genresub.assessment.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.core.internal.spec.Spec;

/**
 * Models' labels without the settings that all of one learner share, if any is too long as it is.
 *
 * @param notes sentences that state those settings once
 */
public record ShortLabels(Map<String, String> labels, List<String> notes) {
    /** What a ranking's other columns leave of a line. */
    static final int ROOM = 34;

    /** Each label is first passed through {@code shown}. */
    public static ShortLabels of(AssessmentResult result, UnaryOperator<String> shown) {
        Map<String, String> labels = new LinkedHashMap<>();
        Stream.concat(result.ranked().stream(), result.screenedOut().stream().map(ModelRanking.Place::model))
                .forEach(model -> labels.put(model.label(), shown.apply(model.label())));
        Map<String, Map<String, Spec>> families = new LinkedHashMap<>();
        labels.forEach((label, text) -> Spec.tryParse(text)
                .ifPresent(spec -> families.computeIfAbsent(spec.name(), name -> new LinkedHashMap<>())
                        .put(label, spec)));
        List<String> notes = new ArrayList<>();
        families.forEach((name, family) -> {
            if (Set.copyOf(family.values()).size() > 1
                    && family.values().stream().anyMatch(spec -> spec.toString().length() > ROOM)) {
                List<Spec> all = List.copyOf(family.values());
                Spec common = part(all.get(0), all, true);
                if (!common.arguments().isEmpty()) {
                    notes.add("Each " + name + " also has the settings of " + common + ".");
                    family.forEach((label, spec) ->
                            labels.put(label, part(spec, all, false).toString()));
                }
            }
        });
        return new ShortLabels(labels, notes);
    }

    public String of(ModelResult model) {
        return labels.getOrDefault(model.label(), model.label());
    }

    /** A spec with only the settings that all share, or only the others. */
    private static Spec part(Spec spec, List<Spec> all, boolean shared) {
        Map<String, Spec> kept = new LinkedHashMap<>();
        spec.arguments().forEach((key, value) -> {
            List<Spec> values = all.stream()
                    .flatMap(other -> Stream.ofNullable(other.arguments().get(key)))
                    .toList();
            boolean everywhere = values.size() == all.size();
            boolean same = everywhere && values.stream().allMatch(value::equals);
            if (!same
                    && everywhere
                    && values.stream()
                            .allMatch(other -> !other.isList() && other.name().equals(value.name()))) {
                Spec inner = part(value, values, shared);
                if (!shared || !inner.arguments().isEmpty()) {
                    kept.put(key, inner);
                }
            } else if (same == shared) {
                kept.put(key, value);
            }
        });
        return new Spec(spec.name(), kept, List.of(), false);
    }
}
