package org.genresub.predictors.command.internal;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.Closeable;
import java.io.IOException;

/** Gives a program's stream a thread of its own, since reading, writing and closing can all block. */
public final class Pipes {
    private Pipes() {}

    public interface Transfer {
        void run() throws IOException;
    }

    /** Starts a thread that does the transfer and then closes the stream. */
    @CanIgnoreReturnValue
    public static Thread transfer(Closeable stream, Transfer transfer) {
        Thread thread = new Thread(
                () -> {
                    try (stream) {
                        transfer.run();
                    } catch (IOException ignored) {
                        // The program closed its end. Its exit status and its output so far tell what that means.
                    }
                },
                "genresub-pipe");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
