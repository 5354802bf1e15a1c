package org.genresub.predictors.command.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** An outside program, where it runs and how long it may take. Messages call it by its role, such as "worker". */
public record Program(String role, List<String> words, Path folder, Duration timeout) {
    /** Starts the program, or refuses with a sentence of advice. */
    public ProcessFamily start(String advice) {
        try {
            return ProcessFamily.start(words, folder);
        } catch (IOException e) {
            String why = Failures.describe(e).replaceFirst("^error=\\d+, ", "");
            throw new BadInputException(
                    name() + " cannot be started: " + why + " " + advice + CommandWords.shellHint(words), e);
        }
    }

    public String name() {
        return "The " + role + " '" + Words.clip(String.join(" ", words)) + "'";
    }

    /** The timeout in words. */
    public String limit() {
        return Numbers.exact(timeout.toMillis() / 1000.0) + " s";
    }
}
