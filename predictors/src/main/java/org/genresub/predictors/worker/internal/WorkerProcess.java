package org.genresub.predictors.worker.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.predictors.command.internal.CommandWords;
import org.genresub.predictors.command.internal.ErrorTail;
import org.genresub.predictors.command.internal.ProcessFamily;
import org.jspecify.annotations.Nullable;

/** A running worker. It ends when its input closes, and is killed with all that it started if it does not. */
final class WorkerProcess implements Peer.Owner, AutoCloseable {
    private static final Duration TIME_TO_END = Duration.ofSeconds(2);

    private final List<String> words;
    private final Duration timeout;
    private final ProcessFamily family;
    private final ErrorTail errors = new ErrorTail();
    private final Thread errorReader = new Thread(this::readErrors, "genresub-worker-errors");
    private volatile boolean greeted;
    private @Nullable Peer peer;

    WorkerProcess(List<String> words, Path folder, Duration timeout) {
        this.words = words;
        this.timeout = timeout;
        try {
            family = ProcessFamily.start(words, folder);
        } catch (IOException e) {
            throw new BadInputException(
                    name() + " cannot be started: " + Failures.describe(e).replaceFirst("^error=\\d+, ", "")
                            + " Put its interpreter first, as in \"python3 -m genresub.worker model.joblib\"."
                            + CommandWords.shellHint(words),
                    e);
        }
    }

    /** Starts the conversation. */
    Peer greet() {
        errorReader.setDaemon(true);
        errorReader.start();
        Process process = family.root();
        Peer other = new Peer(new Channel(process.getInputStream(), process.getOutputStream()), timeout, this);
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
        return new GenresubException(name()
                + (over ? " ended with exit status " + process.exitValue() : " closed its standard output")
                + (greeted ? " before it had answered." : " before it had said hello." + forCommands())
                + errors.describe());
    }

    @Override
    public GenresubException late() {
        GenresubException failure = new GenresubException(name() + " was stopped, because it did not "
                + (greeted ? "answer" : "say hello") + " within " + Numbers.exact(timeout.toMillis() / 1000.0)
                + " s. If it needs longer, raise the limit with worker(run=…, timeout=SECONDS)."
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
            Thread closer = new Thread(this::closeInput, "genresub-worker-close");
            closer.setDaemon(true);
            closer.start();
            family.root().waitFor(TIME_TO_END.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void closeInput() {
        try {
            family.root().getOutputStream().close();
        } catch (IOException ignored) {
            // The worker has already gone.
        }
    }

    private void readErrors() {
        try (InputStream stream = family.root().getErrorStream()) {
            errors.read(stream);
        } catch (IOException ignored) {
            // What was read so far is all there is.
        }
    }

    private String forCommands() {
        return " A program that reads CSV and prints predictions is given as command(run=…)."
                + CommandWords.shellHint(words);
    }

    private String name() {
        return "The worker '" + Words.clip(String.join(" ", words)) + "'";
    }
}
