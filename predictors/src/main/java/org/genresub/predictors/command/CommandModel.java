package org.genresub.predictors.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.predictors.command.internal.CommandWords;
import org.genresub.predictors.command.internal.Program;
import org.genresub.predictors.command.internal.ProgramPredictor;

/**
 * A model that was fitted elsewhere and is asked through a program.
 *
 * <p>Each batch of points starts the program once, with no shell, in the current folder. Its standard input gets UTF-8
 * CSV, a header with the features' names and then a row for each point, and is closed. Text features appear as their labels, and a gap as an empty cell. The program prints one line for each row and exits with status 0. A line holds a number, a class label, a probability for each class, or a label and then those probabilities. Whatever it
 * started is stopped when it ends, fails or runs out of time, when the calling thread is interrupted, and when Java shuts down.
 */
public final class CommandModel implements Learner {
    /** The time that one run of the program may take, unless {@link #withTimeout} sets another. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

    private final List<String> words;
    private final Duration timeout;
    private final Path folder;

    private CommandModel(List<String> words, Duration timeout, Path folder) {
        this.folder = folder;
        this.words = words;
        this.timeout = timeout;
    }

    /** Returns the model behind a program and its arguments, which reach it as they are. */
    public static CommandModel of(List<String> words) {
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw new BadInputException(
                    "The command is empty. Name a program, as in command(run=\"python3 predict.py\").");
        }
        return new CommandModel(List.copyOf(words), DEFAULT_TIMEOUT, Path.of(""));
    }

    /**
     * Returns the model behind a command such as {@code python3 "my model.py"}. Spaces part the words, except between
     * single or double quotes. No other character is special.
     */
    public static CommandModel parse(String command) {
        return of(CommandWords.split(command));
    }

    /** Returns this model with another limit on the time of one run, of at least a millisecond. */
    public CommandModel withTimeout(Duration limit) {
        if (limit.compareTo(Duration.ofMillis(1)) < 0) {
            throw new BadInputException("The command's timeout must be at least a millisecond, not " + limit + ".");
        }
        return new CommandModel(words, limit, folder);
    }

    /**
     * Returns this model with the program run in {@code workingFolder}, from which the command's relative paths start.
     *
     * @since 1.1.0
     */
    public CommandModel withFolder(Path workingFolder) {
        return new CommandModel(words, timeout, workingFolder);
    }

    /** Attaches the program to the sample's features and classes, without starting it. */
    @Override
    public Predictor fit(Dataset sample, Context context) {
        return new ProgramPredictor(new Program("program", words, folder, timeout), sample);
    }

    /** Returns true for gaps, which are sent as empty cells, for weights, since nothing is fitted here, and for a vector target, whose entries share a line. */
    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS || trait == Trait.VECTOR_TARGET;
    }

    @Override
    public boolean canRefit() {
        return false;
    }
}
