package org.example;

import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** The loss max(0, |target − prediction| − ε). */
public final class InsensitivePlugin extends Plugin {
    @Override
    protected void define() {
        var epsilon = Parameter.number("epsilon", "the free error").atLeast(0).withDefault(0.1);
        register(Kind.LOSS, "insensitive", "The part of the residual beyond epsilon")
                .parameters(epsilon)
                .onlyFor(Task.REGRESSION)
                .factory(args -> {
                    double free = args.get(epsilon);
                    return (target, prediction) -> Math.max(0, Math.abs(target - prediction) - free);
                });
    }
}
