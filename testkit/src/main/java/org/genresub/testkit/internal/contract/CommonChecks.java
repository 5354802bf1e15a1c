package org.genresub.testkit.internal.contract;

import com.google.common.primitives.Doubles;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.testkit.internal.contract.Contract.Fitted;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/** The promises that every kind of part makes. */
public final class CommonChecks<T> {
    private static final int THREADS = 4;
    /** A race needs luck to show, so threads repeat their work for this long. Passing never depends on speed. */
    private static final long RACE_NANOS = 25_000_000;

    private final Contract<T> contract;
    private final Dataset sample;
    private final PlainModel model;
    /** A second sample and model, which must leave no trace in the results for the first. */
    private final Dataset otherSample;

    private final PlainModel otherModel;

    private CommonChecks(Contract<T> contract, Dataset sample) {
        this.contract = contract;
        this.sample = sample;
        model = PlainModel.of(sample);
        int n = sample.rows();
        otherSample = sample.select(
                IntStream.range(0, Math.max(1, n - 2)).map(i -> n - 1 - i).toArray());
        otherModel = model.opposite();
    }

    /** All checks of a kind, by name. */
    public static <T> Map<String, Consumer<T>> with(Contract<T> contract, Samples samples) {
        CommonChecks<T> common = new CommonChecks<>(contract, samples.ordinary());
        Map<String, Consumer<T>> checks = new LinkedHashMap<>();
        checks.put("works on an ordinary sample", part -> common.run(part, Samples.context()));
        checks.put("gives the same bits for the same seed", common::deterministic);
        checks.put("gives the same bits for any thread count", common::independentOfThreadCount);
        checks.put("gives the same bits with shared work", common::independentOfSharedWork);
        checks.put("can be used by several threads at once", common::threadSafe);
        contract.addChecks(checks, samples);
        if (!contract.takesSamples()) {
            return checks;
        }
        samples.awkward()
                .forEach((name, awkward) -> checks.put(
                        "handles or refuses " + name,
                        part -> Expect.unlessRefused(() -> observe(
                                contract.fit(part, awkward, PlainModel.of(awkward), Samples.context()), awkward))));
        return checks;
    }

    private void deterministic(T part) {
        Fitted first = contract.fit(part, sample, model, Samples.context());
        double[] expected = observe(first, sample);
        Expect.sameBits(
                run(part, Samples.context()),
                expected,
                "Take all randomness from the context, or from u. Two runs differ");
        runOther(part, otherSample, Samples.context());
        Expect.sameBits(
                observe(first, sample), expected, "Keep no state between calls. A later fit changed an earlier one");
        Expect.sameBits(
                run(part, Samples.context()),
                expected,
                "Keep no state between calls. Another sample changed the result");
    }

    private void independentOfThreadCount(T part) {
        Expect.sameBits(
                run(part, Samples.context().withThreads(THREADS)),
                run(part, Samples.context()),
                "Derive a stream for each task, and add results up in a fixed order. Four threads differ from one");
    }

    private void independentOfSharedWork(T part) {
        Context sharing = Samples.context().withSharedWork();
        runOther(part, otherSample, sharing);
        runOther(part, sample, sharing);
        Expect.sameBits(
                run(part, sharing),
                run(part, Samples.context()),
                "The key of Context.shared must hold all that the work depends on. Work for another sample or model was reused");
    }

    private void threadSafe(T part) {
        String advice = "Keep scratch arrays and generators in local variables. ";
        Fitted fitted = contract.fit(part, sample, model, Samples.context());
        race(thread -> fitted.observe(thread % sample.rows()), advice + "One fit, used by several threads, differs");
        race(
                thread ->
                        thread % 2 == 0 ? run(part, Samples.context()) : runOther(part, otherSample, Samples.context()),
                advice + "Fits on several threads differ from fits on one");
    }

    private static void race(IntFunction<double[]> work, String what) {
        List<double[]> alone = IntStream.range(0, THREADS).mapToObj(work).toList();
        CountDownLatch ready = new CountDownLatch(THREADS);
        Samples.context().withThreads(THREADS).forEach(THREADS, thread -> {
            ready.countDown();
            Uninterruptibles.awaitUninterruptibly(ready);
            long start = System.nanoTime();
            do {
                Expect.sameBits(work.apply(thread), alone.get(thread), what);
            } while (System.nanoTime() - start < RACE_NANOS);
        });
    }

    @CanIgnoreReturnValue
    private double[] run(T part, Context context) {
        return observe(contract.fit(part, sample, model, context), sample);
    }

    /** A part may be tied to the ordinary sample's size, as kernels given row by row are. */
    @CanIgnoreReturnValue
    private double[] runOther(T part, Dataset rows, Context context) {
        return Expect.unlessRefused(() -> observe(contract.fit(part, rows, otherModel, context), rows))
                .orElse(new double[0]);
    }

    private static double[] observe(Fitted fitted, Dataset rows) {
        return Doubles.concat(IntStream.range(0, Math.min(fitted.rowsObserved(), rows.rows()))
                .mapToObj(fitted::observe)
                .toArray(double[][]::new));
    }
}
