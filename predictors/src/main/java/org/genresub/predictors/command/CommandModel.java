package org.genresub.predictors.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.predictors.command.internal.AnswerFormat;
import org.genresub.predictors.command.internal.Answers;
import org.genresub.predictors.command.internal.CommandWords;
import org.genresub.predictors.command.internal.FeatureCsv;
import org.genresub.predictors.command.internal.ProgramRun;

/**
 * A model that was fitted elsewhere and is asked through a program.
 *
 * <p>Each batch of points starts the program once, with no shell, in the current folder. Its standard input gets UTF-8
 * CSV, a header with the features' names and then a row for each point, and is closed. Text features appear as their
 * labels. The program prints one prediction a line, a number or a class label, and exits with status 0. Whatever it
 * started is stopped when it ends, fails or runs out of time, and when Java shuts down.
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
        FeatureCsv csv = new FeatureCsv(sample.features());
        AnswerFormat format = new AnswerFormat(sample.classes());
        return new Predictor() {
            @Override
            public double predict(double[] x) {
                return predictAll(x, x.length)[0];
            }

            @Override
            public double[] predictAll(double[] points, int dimension) {
                int rows = csv.check(points, dimension);
                return rows == 0
                        ? new double[0]
                        : new ProgramRun(words, folder, timeout, new Answers(format, rows))
                                .run(out -> csv.write(points, out));
            }

            @Override
            public boolean prefersFewCalls() {
                return true;
            }
        };
    }

    @Override
    public boolean canRefit() {
        return false;
    }
}
