package org.genresub.core.internal.evaluation;

import java.util.concurrent.CancellationException;

/** Work is cancelled by interrupting its thread. The thread stays interrupted, so that no handler can lose the request. */
public final class Cancellation {
    private Cancellation() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The work was cancelled.");
        }
    }
}
