package org.genresub.core.plugin;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.spec.Spec;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** Multiplies out the lists that a spec has where one value belongs. What else is wrong with it is left to the resolver. */
record SpecGrid(Resolver resolver) {
    /** Each candidate's model and answers stay in memory until all are compared. */
    private static final int MOST = 500; // cost

    /** The last list runs fastest. */
    List<Spec> of(Kind<?> kind, Spec spec) {
        List<Parameter<?>> parameters = resolver.find(kind, spec.name()).parameters();
        List<List<Map.Entry<String, Spec>>> axes = new ArrayList<>();
        spec.arguments()
                .forEach((key, given) -> axes.add(parameters.stream()
                        .filter(parameter -> parameter.name().equals(key))
                        .findFirst()
                        .map(parameter -> values(spec, parameter, given))
                        .orElse(List.of(given))
                        .stream()
                        .map(value -> Map.entry(key, value))
                        .toList()));
        requireFew(spec, axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b));
        return Lists.cartesianProduct(axes).stream()
                .map(chosen -> {
                    Map<String, Spec> arguments = new LinkedHashMap<>();
                    chosen.forEach(entry -> arguments.put(entry.getKey(), entry.getValue()));
                    return new Spec(spec.name(), arguments, List.of(), false);
                })
                .toList();
    }

    /** In a list of parts, a grid stands for its members. */
    private List<Spec> values(Spec owner, Parameter<?> parameter, Spec given) {
        ValueType<?> type = parameter.type();
        List<Spec> items = given.isList() ? given.items() : List.of(given);
        List<Spec> all = new ArrayList<>();
        for (Spec item : items) {
            if (item.isList() && !type.takesLists()) {
                throw new BadInputException("In " + owner.name() + ", " + parameter.name()
                        + " has a list inside a list. For a grid, write one list of values.");
            }
            all.addAll(type.kind()
                    .filter(kind -> !item.isList())
                    .map(kind -> of(kind, item))
                    .orElse(List.of(item)));
            requireFew(owner, type.kind().isPresent() ? all.size() : 1);
        }
        if (type.takesLists()) {
            return List.of(all.equals(items) ? given : new Spec("", Map.of(), all, true));
        }
        if (all.isEmpty()) {
            throw new BadInputException("In " + owner.name() + ", " + parameter.name()
                    + " is an empty list, which leaves no model. Give at least one value.");
        }
        return all.stream().distinct().toList();
    }

    private static void requireFew(Spec spec, double count) {
        if (count > MOST) {
            throw new BadInputException("The grid " + Words.clip(spec.toString()) + " has " + Numbers.count(count)
                    + " candidates or more, and a grid may have " + MOST
                    + ". Shorten its lists, and search again around the best.");
        }
    }
}
