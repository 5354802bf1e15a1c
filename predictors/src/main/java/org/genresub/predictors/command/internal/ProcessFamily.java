package org.genresub.predictors.command.internal;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.genresub.core.GenresubException;
import org.jspecify.annotations.Nullable;

/**
 * A program and the processes that it starts. All are killed on {@link #close}, or when Java shuts down before that.
 *
 * <p>A child whose parent has ended is no longer anyone's descendant. So descendants are noted while the program runs,
 * and where there are {@link LinuxSessions} those find the children that came and went unnoticed.
 */
public final class ProcessFamily implements AutoCloseable {
    private static final int KILL_ROUNDS = 200;
    private static final Duration KILL_PAUSE = Duration.ofMillis(10);
    private static final Duration HALT_WAIT = Duration.ofSeconds(10);

    private final Thread hook = new Thread(this::kill, "genresub-command-stop");
    private final Set<ProcessHandle> noted = new HashSet<>();
    private @Nullable Process root;
    private boolean killed;

    private ProcessFamily() {}

    static ProcessFamily start(List<String> words, Path folder) throws IOException {
        ProcessFamily family = new ProcessFamily();
        try {
            // The hook comes first, so that there is no moment at which Ctrl-C would miss the program.
            Runtime.getRuntime().addShutdownHook(family.hook);
        } catch (IllegalStateException e) {
            throw shuttingDown(e);
        }
        try {
            family.launch(words, folder);
            return family;
        } catch (IOException | RuntimeException e) {
            family.close();
            throw e;
        }
    }

    private synchronized void launch(List<String> words, Path folder) throws IOException {
        if (killed) {
            throw new IOException("Java is shutting down");
        }
        ProcessBuilder builder = new ProcessBuilder(LinuxSessions.inNewSession(CommandWords.startedIn(folder, words)))
                .directory(folder.toAbsolutePath().toFile());
        // Python would otherwise read and print labels in the encoding of the user's locale.
        builder.environment().putIfAbsent("PYTHONIOENCODING", "utf-8");
        root = builder.start();
    }

    public synchronized Process root() {
        return Objects.requireNonNull(root);
    }

    public synchronized void noteDescendants() {
        noted.removeIf(process -> !process.isAlive());
        if (root().isAlive()) {
            root().descendants().forEach(noted::add);
        }
    }

    private synchronized void kill() {
        killed = true;
        if (root == null) {
            return;
        }
        noteDescendants();
        // Unlike Process.destroy, a handle leaves the streams open for what is still in the pipes.
        noted.add(root.toHandle());
        for (int round = 0; round < KILL_ROUNDS; round++) {
            noted.addAll(LinuxSessions.members(root.pid()));
            noted.removeIf(process -> !process.isAlive() || LinuxSessions.isZombie(process));
            if (noted.isEmpty()) {
                return;
            }
            noted.addAll(noted.stream().flatMap(ProcessHandle::children).toList());
            noted.forEach(ProcessHandle::destroyForcibly);
            Uninterruptibles.sleepUninterruptibly(KILL_PAUSE);
        }
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            throw shuttingDown(e);
        }
    }

    /** Waits for Java to halt, lest a caller report or store as the program's failure what was the user's Ctrl-C. */
    private static GenresubException shuttingDown(IllegalStateException cause) {
        Uninterruptibles.sleepUninterruptibly(HALT_WAIT);
        return new GenresubException("The model's program was stopped, because Java is shutting down.", cause);
    }
}
