package org.genresub.predictors.worker.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.genresub.core.GenresubException;
import org.genresub.predictors.command.internal.CommandWords;
import org.genresub.predictors.command.internal.ErrorTail;
import org.genresub.predictors.command.internal.Pipes;
import org.genresub.predictors.command.internal.ProcessFamily;
import org.genresub.predictors.command.internal.Program;
import org.jspecify.annotations.Nullable;

/** A running worker. It ends when its input closes, and is killed with all that it started if it does not. */
final class WorkerProcess implements Peer.Owner, AutoCloseable {
    private static final Duration TIME_TO_END = Duration.ofSeconds(2);

    private final Program program;
    private final ProcessFamily family;
    private final ErrorTail errors = new ErrorTail();
    private final Thread errorReader;
    private volatile boolean greeted;
    private @Nullable Peer peer;

    WorkerProcess(Program program) {
        this.program = program;
        family = program.start("Put its interpreter first, as in \"python3 -m genresub.worker model.joblib\".");
        InputStream stream = family.root().getErrorStream();
        errorReader = Pipes.transfer(stream, () -> errors.read(stream));
    }

    /** Starts the conversation. */
    Peer greet() {

        Process process = family.root();
        Peer other =
                new Peer(new Channel(process.getInputStream(), process.getOutputStream()), program.timeout(), this);
        peer = other;
        other.greet();
        greeted = true;
        return other;
    }

    @Override
    public GenresubException ended() {
        Process process = family.root();
        boolean over = !process.onExit()
                .completeOnTimeout(process, TIME_TO_END.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .isAlive();
        Uninterruptibles.joinUninterruptibly(errorReader, TIME_TO_END);
        return new GenresubException(program.name()
                + (over ? " ended with exit status " + process.exitValue() : " closed its standard output")
                + (greeted ? " before it had answered." : " before it had said hello." + forCommands())
                + errors.describe());
    }

    @Override
    public GenresubException late() {
        GenresubException failure = new GenresubException(program.name() + " was stopped, because it did not "
                + (greeted ? "answer" : "say hello") + " within " + program.limit()
                + ". If it needs longer, raise the limit with worker(run=…, timeout=SECONDS)."
                + (greeted ? "" : forCommands()) + errors.describe());
        family.noteDescendants();
        family.root().toHandle().destroyForcibly();
        return failure;
    }

    @Override
    public boolean quotesTracebacks() {
        return true;
    }

    @Override
    public void close() {
        try (family) {
            family.noteDescendants();
            if (peer != null) {
                peer.close();
            }
            // Closing waits for a write that is under way, which a worker that has stopped reading never lets end.
            Pipes.transfer(family.root().getOutputStream(), () -> {});
            family.root().waitFor(TIME_TO_END.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private String forCommands() {
        return " A program that reads CSV and prints predictions is given as command(run=…)."
                + CommandWords.shellHint(program.words());
    }
}
