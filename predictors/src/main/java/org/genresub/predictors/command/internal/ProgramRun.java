package org.genresub.predictors.command.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;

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

    private final Program program;
    private final OutputLines answers;
    private final ErrorTail errors = new ErrorTail();

    ProgramRun(Program program, OutputLines answers) {
        this.program = program;
        this.answers = answers;
    }

    ProgramAnswer run(InputWriter input) {
        try {
            return judge(converse(input));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException(program.name() + " was stopped, because the work was interrupted.");
        }
    }

    /** Returns the exit status, or empty if the program had to be stopped. */
    private OptionalInt converse(InputWriter input) throws InterruptedException {
        OptionalInt status;
        List<Thread> readers;
        try (ProcessFamily family = program.start(
                "Give the path of an executable file, or put its interpreter first, as in \"python3 predict.py\".")) {
            Process process = family.root();
            Writer out = new BufferedWriter(
                    new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8), 1 << 16);
            Pipes.transfer(out, () -> input.writeTo(out));
            readers = List.of(
                    Pipes.transfer(process.getInputStream(), () -> answers.read(process.getInputStream())),
                    Pipes.transfer(process.getErrorStream(), () -> errors.read(process.getErrorStream())));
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
            if (pollsLeft == 0 || Duration.ofNanos(System.nanoTime() - start).compareTo(program.timeout()) > 0) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(family.root().exitValue());
    }

    private ProgramAnswer judge(OptionalInt status) {
        String ending = CommandWords.shellHint(program.words()) + errors.describe();
        Optional<String> fault = answers.fault();
        if (status.orElse(0) != 0) {
            throw new GenresubException(program.name() + " failed with exit status " + status.getAsInt() + "."
                    + fault.map(what -> " It had " + what + ".").orElse("") + ending);
        }
        if (fault.isPresent()) {
            throw new BadInputException(program.name() + " " + fault.get() + "." + PROTOCOL + ending);
        }
        if (status.isEmpty()) {
            throw new GenresubException(program.name() + " was stopped at its time limit of "
                    + program.limit() + ", when it had printed " + answers.progress()
                    + ". If it needs longer, raise the limit with command(run=…, timeout=SECONDS)." + ending);
        }
        return answers.complete()
                .orElseThrow(() -> new BadInputException(
                        program.name() + " printed too few lines: " + answers.progress() + "." + PROTOCOL + ending));
    }
}
