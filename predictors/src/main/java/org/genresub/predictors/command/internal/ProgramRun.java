package org.genresub.predictors.command.internal;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** One run of the program. Each of its three streams has a thread, so that none can block on a full pipe. */
final class ProgramRun {
    private static final long POLL_MILLIS = 50;
    /** After a wrong line the program gets a moment to end, since its standard error may yet say why. */
    private static final int POLLS_AFTER_FAULT = 20;
    /** Once the processes are gone only a pipe's worth is left to read, unless one of them could not be found. */
    private static final long DRAIN_MILLIS = 5000;

    private static final String PROTOCOL =
            " It must print one line, with a prediction or class probabilities, for each row after the header, and anything else to standard error.";

    /** Writes the program's input. */
    interface InputWriter {
        void writeTo(Writer out) throws IOException;
    }

    private interface Transfer {
        void run() throws IOException;
    }

    private final List<String> words;
    private final Path folder;
    private final Duration timeout;
    private final OutputLines answers;
    private final ErrorTail errors = new ErrorTail();

    ProgramRun(List<String> words, Path folder, Duration timeout, OutputLines answers) {
        this.folder = folder;
        this.words = words;
        this.timeout = timeout;
        this.answers = answers;
    }

    ProgramAnswer run(InputWriter input) {
        try {
            return judge(converse(input));
        } catch (IOException e) {
            throw new BadInputException(
                    name() + " cannot be started: " + Failures.describe(e).replaceFirst("^error=\\d+, ", "")
                            + " Give the path of an executable file, or put its interpreter first, as in \"python3 predict.py\"."
                            + CommandWords.shellHint(words),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException(name() + " was stopped, because the work was interrupted.");
        }
    }

    /** Returns the exit status, or empty if the program had to be stopped. */
    private OptionalInt converse(InputWriter input) throws IOException, InterruptedException {
        OptionalInt status;
        List<Thread> readers;
        try (ProcessFamily family = ProcessFamily.start(words, folder)) {
            Process process = family.root();
            Writer out = new BufferedWriter(
                    new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8), 1 << 16);
            transfer(out, () -> input.writeTo(out));
            readers = List.of(
                    transfer(process.getInputStream(), () -> answers.read(process.getInputStream())),
                    transfer(process.getErrorStream(), () -> errors.read(process.getErrorStream())));
            status = await(family);
        }
        for (Thread reader : readers) {
            reader.join(DRAIN_MILLIS);
        }
        return status;
    }

    private OptionalInt await(ProcessFamily family) throws InterruptedException {
        long start = System.nanoTime();
        int pollsLeft = POLLS_AFTER_FAULT;
        while (!family.root().waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            family.noteDescendants();
            pollsLeft -= answers.fault().isPresent() ? 1 : 0;
            if (pollsLeft == 0 || Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) > 0) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(family.root().exitValue());
    }

    private ProgramAnswer judge(OptionalInt status) {
        String ending = CommandWords.shellHint(words) + errors.describe();
        Optional<String> fault = answers.fault();
        if (status.orElse(0) != 0) {
            throw new GenresubException(name() + " failed with exit status " + status.getAsInt() + "."
                    + fault.map(what -> " It had " + what + ".").orElse("") + ending);
        }
        if (fault.isPresent()) {
            throw new BadInputException(name() + " " + fault.get() + "." + PROTOCOL + ending);
        }
        if (status.isEmpty()) {
            throw new GenresubException(name() + " was stopped at its time limit of "
                    + Numbers.exact(timeout.toMillis() / 1000.0) + " s, when it had printed " + answers.progress()
                    + ". If it needs longer, raise the limit with command(run=…, timeout=SECONDS)." + ending);
        }
        return answers.complete()
                .orElseThrow(() -> new BadInputException(
                        name() + " printed too few lines: " + answers.progress() + "." + PROTOCOL + ending));
    }

    private String name() {
        return "The program '" + Words.clip(String.join(" ", words)) + "'";
    }

    @CanIgnoreReturnValue
    private static Thread transfer(Closeable stream, Transfer transfer) {
        Thread thread = new Thread(
                () -> {
                    try (stream) {
                        transfer.run();
                    } catch (IOException ignored) {
                        // The program closed its end. Its exit status and its count of lines tell what that means.
                    }
                },
                "genresub-command");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
