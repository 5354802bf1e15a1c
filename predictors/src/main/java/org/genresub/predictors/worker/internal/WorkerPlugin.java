package org.genresub.predictors.worker.internal;

import java.time.Duration;
import java.util.List;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.predictors.command.internal.CommandWords;

/** Registers the model {@code worker}. */
public final class WorkerPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<String> run = Parameter.text("run", "the program and its arguments, in quotes; no shell reads them");
        Parameter<Boolean> refit = Parameter.flag("refit", "whether the worker may fit copies of its model")
                .withDefault(true);
        Parameter<Double> timeout = Parameter.number(
                        "timeout", "the seconds that one answer may take, a refit included")
                .atLeast(0.001)
                .withDefault(300.0);
        register(
                        Kind.MODEL,
                        "worker",
                        "A program that stays running to predict and refit, such as the shipped ones for scikit-learn and R")
                .parameters(run, refit, timeout)
                .startsProgram()
                .factory(args -> {
                    List<String> words = CommandWords.split(args.get(run));
                    return new WorkerModel(
                            words,
                            CommandWords.folderFor(words, args.folder()),
                            Duration.ofMillis(Math.round(1000 * args.get(timeout))),
                            args.get(refit));
                });
    }
}
