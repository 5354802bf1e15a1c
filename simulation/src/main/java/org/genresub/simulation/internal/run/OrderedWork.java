package org.genresub.simulation.internal.run;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.genresub.core.Context;
import org.genresub.core.GenresubException;

/**
 * Computes numbered pieces on several threads and hands them over in order. Threads run only a bounded way ahead of the
 * slowest piece, so memory does not grow with the number of pieces.
 */
public final class OrderedWork<T> {
    private static final int AHEAD_PER_THREAD = 64;

    private final Map<Long, T> waiting = new HashMap<>();
    private final Consumer<T> sink;
    private final long window;
    private long end;
    private long nextToStart;
    private long nextToHand;

    private OrderedWork(int threads, long from, long to, Consumer<T> sink) {
        this.sink = sink;
        window = (long) threads * AHEAD_PER_THREAD;
        end = to;
        nextToStart = from;
        nextToHand = from;
    }

    public static <T> void run(int threads, long from, long to, LongFunction<T> work, Consumer<T> sink) {
        OrderedWork<T> queue = new OrderedWork<>(threads, from, to, sink);
        Context.seeded(0).withThreads(threads).forEach((int) Math.min(threads, to - from), thread -> queue.work(work));
    }

    private void work(LongFunction<T> work) {
        boolean ended = false;
        try {
            for (long piece = take(); piece >= 0; piece = take()) {
                hand(piece, work.apply(piece));
            }
            ended = true;
        } catch (InterruptedException | CancellationException e) {
            throw new GenresubException("The study was interrupted. Run it again to resume.", e);
        } finally {
            if (!ended) {
                stop();
            }
        }
    }

    private synchronized long take() throws InterruptedException {
        while (nextToStart < end && nextToStart - nextToHand >= window) {
            wait();
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return nextToStart < end ? nextToStart++ : -1;
    }

    /** If the sink throws, its piece is gone and nothing later is handed over. */
    private synchronized void hand(long piece, T result) {
        waiting.put(piece, result);
        for (T next; (next = waiting.remove(nextToHand)) != null; nextToHand++) {
            sink.accept(next);
        }
        notifyAll();
    }

    private synchronized void stop() {
        end = 0;
        notifyAll();
    }
}
