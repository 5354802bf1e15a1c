package org.genresub.predictors.command.internal;

import java.time.Duration;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.predictors.command.CommandModel;

/** Registers the model {@code command}. */
public final class CommandPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<String> run = Parameter.text("run", "the program and its arguments, in quotes; no shell reads them");
        Parameter<Double> timeout = Parameter.number("timeout", "the seconds that one run of the program may take")
                .atLeast(0.001)
                .withDefault((double) CommandModel.DEFAULT_TIMEOUT.toSeconds());
        register(
                        Kind.MODEL,
                        "command",
                        "A program that reads CSV rows of the features and prints a prediction, or class probabilities, for each")
                .parameters(run, timeout)
                .startsProgram()
                .factory(args -> CommandModel.parse(args.get(run))
                        .withFolder(CommandWords.folderFor(CommandWords.split(args.get(run)), args.folder()))
                        .withTimeout(Duration.ofMillis(Math.round(1000 * args.get(timeout)))));
    }
}
