package org.genresub.core;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a computation may use besides its inputs: randomness, threads, a place for warnings, and work already done.
 *
 * <p>A context is immutable. Two calls with the same inputs and the same seed give the same bits, whatever the thread
 * count and whatever was computed before.
 */
public final class Context {
    private final long identity;
    private final int threads;
    private final Consumer<Warning> warnings;
    private final @Nullable SharedWork sharedWork;
    private final double level;

    private Context(
            long identity, int threads, Consumer<Warning> warnings, @Nullable SharedWork sharedWork, double level) {
        this.identity = identity;
        this.threads = threads;
        this.warnings = warnings;
        this.sharedWork = sharedWork;
        this.level = level;
    }

    /** Returns a context with one thread that prints warnings to standard error. The command line's seed is 1. */
    public static Context seeded(long seed) {
        return new Context(
                RandomStream.seeded(seed).identity(),
                1,
                w -> System.err.println("warning: " + w),
                null,
                Level.STANDARD.coverage());
    }

    /** Returns this context with up to {@code count} threads. Every part must then be safe to call from several. */
    public Context withThreads(int count) {
        if (count < 1) {
            throw new BadInputException("The number of threads must be at least 1, not " + count + ".");
        }
        return new Context(identity, count, warnings, sharedWork, level);
    }

    /**
     * Returns this context with another {@link #level}, from 0.5 to 0.99.
     *
     * @since 1.2.0
     */
    public Context withLevel(double coverage) {
        if (!(coverage >= 0.5 && coverage <= 0.99)) {
            throw new BadInputException("The intervals' level must be from 0.5 to 0.99, such as 0.95, not "
                    + Numbers.exact(coverage) + ".");
        }
        return new Context(identity, threads, warnings, sharedWork, coverage);
    }

    /**
     * Returns the share of samples in which an interval should hold the truth: 0.9 unless it was set. If {@link #shared}
     * work depends on it, it belongs in the key.
     *
     * @since 1.2.0
     */
    public double level() {
        return level;
    }

    /** Returns this context with warnings sent to {@code sink}, one call at a time. */
    public Context withWarningsTo(Consumer<String> sink) {
        return withWarningHandler(warning -> sink.accept(warning.message()));
    }

    /**
     * Returns this context with warnings, and their codes, sent to {@code sink}, one call at a time.
     *
     * @since 1.1.0
     */
    public Context withWarningHandler(Consumer<Warning> sink) {
        Object lock = new Object();
        Consumer<Warning> guarded = warning -> {
            synchronized (lock) {
                sink.accept(warning);
            }
        };
        return new Context(identity, threads, guarded, sharedWork, level);
    }

    /**
     * Returns this context with a new, empty store for {@link #shared} work, so that estimators and models on one
     * sample fit equal kernels and laws once. The store lives as long as the context: make one for each sample.
     */
    public Context withSharedWork() {
        return new Context(identity, threads, warnings, new SharedWork(null), level);
    }

    /**
     * Returns this context for one of many models that come and go. Shared work whose key holds a problem, a predictor or its rows is kept
     * only as long as the returned context. All other work is shared with this one.
     *
     * @since 1.3.0
     */
    public Context forOneModel() {
        return new Context(identity, threads, warnings, new SharedWork(sharedWork), level);
    }

    /** Returns a context whose randomness is independent of this one's, for a named purpose. */
    public Context derive(String purpose) {
        return new Context(RandomStream.child(identity, purpose), threads, warnings, sharedWork, level);
    }

    /** Returns a context whose randomness is independent of this one's, for a numbered piece of work. */
    public Context derive(long index) {
        return new Context(RandomStream.child(identity, index), threads, warnings, sharedWork, level);
    }

    /** Returns this context's random stream, from its start at every call. */
    public RandomStream random() {
        return new RandomStream(identity);
    }

    /** Tells the user something that they should know about a result, in a full sentence. */
    public void warn(String message) {
        warn(new Warning(Warning.OTHER, message));
    }

    /**
     * Tells the user something that they should know about a result, with a code that programs can test.
     *
     * @since 1.1.0
     */
    public void warn(Warning warning) {
        warnings.accept(warning);
    }

    /**
     * Runs the tasks 0 to {@code count − 1} on this context's threads and waits for them. If several fail, the
     * exception of the first is thrown. To stay reproducible, let each task write only its own results. If
     * the calling thread is interrupted, it throws a {@link java.util.concurrent.CancellationException}.
     */
    public void forEach(int count, IntConsumer task) {
        Parallel.forEach(threads, count, task);
    }

    /**
     * Computes {@code work}, or reuses its result if this context {@linkplain #withSharedWork shares work} and has met
     * the same lambda (by its place in the source), randomness and key. The work's warnings are repeated for each caller.
     *
     * @param <T> the result, which must be safe to share between threads
     * @param type the result's class
     * @param work the computation
     * @param key everything that the result depends on, compared by {@code equals}: typically a part and a sample
     */
    public <T> T shared(Class<T> type, Function<Context, T> work, Object... key) {
        if (sharedWork == null) {
            return work.apply(this);
        }
        return type.cast(sharedWork.storeFor(key).get(List.of(work.getClass(), identity, List.of(key)), this, work));
    }
}
