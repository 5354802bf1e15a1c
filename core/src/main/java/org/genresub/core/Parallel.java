package org.genresub.core;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.genresub.core.internal.evaluation.Cancellation;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on short-lived threads, so that there is no pool to own or to close. */
final class Parallel {
    private final AtomicInteger next = new AtomicInteger();
    private final int count;
    private final IntConsumer task;
    private volatile int firstFailed = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private Parallel(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    static void forEach(int threads, int count, IntConsumer task) {
        if (threads == 1 || count <= 1) {
            for (int i = 0; i < count; i++) {
                Cancellation.check();
                task.accept(i);
            }
            return;
        }
        Parallel run = new Parallel(count, task);
        List<Thread> helpers = new ArrayList<>();
        for (int t = 1; t < Math.min(threads, count); t++) {
            Thread helper = new Thread(run::work, "genresub-" + t);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        run.work();
        await(helpers);
        Cancellation.check();
        if (run.failure != null) {
            Throwables.throwIfUnchecked(run.failure);
            throw new GenresubException(run.failure.toString(), run.failure);
        }
    }

    /** Passes an interrupt on to the helpers, and still waits, so that no task outlives the call. */
    private static void await(List<Thread> helpers) {
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException e) {
            helpers.forEach(Thread::interrupt);
            helpers.forEach(Uninterruptibles::joinUninterruptibly);
            Thread.currentThread().interrupt();
        }
    }

    /** Tasks start in order, so every task before a failed one still runs and the first failure is the same. */
    private void work() {
        for (int i = next.getAndIncrement(); i < count && i < firstFailed; i = next.getAndIncrement()) {
            try {
                Cancellation.check();
                task.accept(i);
            } catch (Throwable e) {
                fail(i, e);
            }
        }
    }

    private synchronized void fail(int index, Throwable e) {
        if (index < firstFailed) {
            firstFailed = index;
            failure = e;
        }
    }
}
