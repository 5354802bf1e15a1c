package org.genresub.assessment.internal.output;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.ModelRanking;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.core.internal.spec.Spec;

/**
 * Models' labels. Where one of a learner's is too long, they all lose the settings that they share, and the keys of inner models.
 *
 * @param notes sentences that state those settings once
 */
public record ShortLabels(Map<String, String> labels, List<String> notes) {
    /** About what a ranking's other columns leave of a line. */
    static final int ROOM = 34;

    /** Each label is first passed through {@code shown}. */
    public static ShortLabels of(AssessmentResult result, UnaryOperator<String> shown) {
        Map<String, String> labels = new LinkedHashMap<>();
        Stream.concat(result.ranked().stream(), result.screenedOut().stream().map(ModelRanking.Place::model))
                .forEach(model -> labels.put(model.label(), shown.apply(model.label())));
        Map<String, Spec> specs = new LinkedHashMap<>();
        labels.forEach((label, text) -> Spec.tryParse(text).ifPresent(spec -> specs.put(label, spec)));
        Set<String> lengthy = specs.values().stream()
                .filter(spec -> spec.toString().length() > ROOM)
                .map(Spec::name)
                .collect(Collectors.toSet());
        specs.values().removeIf(spec -> !lengthy.contains(spec.name()));
        Multimap<String, Spec> families = LinkedHashMultimap.create();
        specs.values().forEach(spec -> gather(spec, "", families));
        Map<String, Map<String, Spec>> shared = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        families.asMap().forEach((family, members) -> {
            Map<String, Spec> common =
                    new LinkedHashMap<>(members.iterator().next().arguments());
            members.forEach(
                    member -> common.entrySet().retainAll(member.arguments().entrySet()));
            if (members.size() > 1 && !common.isEmpty()) {
                shared.put(family, common);
                notes.add("Each " + family + " has "
                        + common.entrySet().stream()
                                .map(one -> one.getKey() + "=" + one.getValue())
                                .collect(Collectors.joining(", "))
                        + ".");
            }
        });
        specs.forEach((label, spec) -> labels.put(label, shortened(spec, "", shared)));
        return new ShortLabels(labels, notes);
    }

    public String of(ModelResult model) {
        return labels.getOrDefault(model.label(), model.label());
    }

    /** A family is a name at one depth, such as "forest in best-columns". */
    private static void gather(Spec spec, String within, Multimap<String, Spec> families) {
        String family = spec.name() + within;
        families.put(family, spec);
        spec.arguments().values().stream()
                .filter(value -> !value.isList())
                .forEach(value -> gather(value, " in " + family, families));
    }

    private static String shortened(Spec spec, String within, Map<String, Map<String, Spec>> shared) {
        String family = spec.name() + within;
        StringJoiner text = new StringJoiner(", ", spec.name() + "(", ")").setEmptyValue(spec.name());
        spec.arguments().forEach((key, value) -> {
            if (!shared.getOrDefault(family, Map.of()).containsKey(key)) {
                text.add(value.arguments().isEmpty() ? key + "=" + value : shortened(value, " in " + family, shared));
            }
        });
        return text.toString();
    }
}
