package org.genresub.core.internal.run;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.support.ForwardingPredictor;
import org.jspecify.annotations.Nullable;

/**
 * Serves several estimators with few calls of a model whose every call is costly.
 *
 * <p>Estimators are deterministic, so the points that they will ask for can be learnt in a rehearsal, in which the model
 * is replaced by one that notes each batch and answers as at the first row. One call then predicts them all, and the real run
 * finds its answers waiting. The sample points are predicted beforehand, since a measure may depend on them. If the call
 * fails, each use's points are tried apart. A batch that is still unanswered simply goes to the model, so that a failure
 * reaches only those who asked.
 */
public final class GatheredCalls extends ForwardingPredictor {
    private final Dataset sample;
    private final Map<HashCode, Answer> answers;
    private final boolean hasProbabilities;
    /** What stands for every answer in a rehearsal; null in the real run. */
    private final @Nullable Answer placeholder;

    private final Map<HashCode, Request> pending = new TreeMap<>(Comparator.comparing(HashCode::toString));
    private long pendingNumbers;
    private int use;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Answer(double[] predictions, double[] probabilities) {}

    /** A batch, and the first use that asked for it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Request(HashCode key, double[] points, int use) {}

    private GatheredCalls(
            Predictor model,
            Dataset sample,
            Map<HashCode, Answer> answers,
            boolean hasProbabilities,
            @Nullable Answer placeholder) {
        super(model);
        this.sample = sample;
        this.answers = answers;
        this.hasProbabilities = hasProbabilities;
        this.placeholder = placeholder;
    }

    /** Runs one piece of work, with its calls gathered unless they already are. */
    public static <T> T run(Problem problem, Context context, BiFunction<Problem, Context, T> work) {
        if (!isCostly(problem)) {
            return work.apply(problem, context);
        }
        Context quiet = context.withWarningHandler(warning -> {});
        return work.apply(
                prepare(problem, List.of(rehearsal -> {
                    T unused = work.apply(rehearsal, quiet);
                })),
                context);
    }

    /**
     * Returns a problem that gives the same results as {@code problem} under each of the {@code uses}, which are run
     * once here and their results dropped. If the model does not prefer few calls, it returns {@code problem} itself.
     */
    public static Problem prepare(Problem problem, List<Consumer<Problem>> uses) {
        if (!isCostly(problem)) {
            return problem;
        }
        Dataset sample = problem.sample();
        WeightedRows own = problem.rows();
        boolean probabilities = own.hasProbabilities();
        int classes = probabilities ? sample.classes().size() : 0;
        Answer atRows = new Answer(
                problem.predictions(),
                IntStream.range(0, sample.rows() * classes)
                        .mapToDouble(at -> own.probability(at / classes, at % classes))
                        .toArray());
        Map<HashCode, Answer> answers = new ConcurrentHashMap<>();
        answers.put(key(sample.xRows(0, sample.rows())), atRows);
        // An object of its own keeps shared work that saw the placeholder apart from the real run's.
        GatheredCalls calls = new GatheredCalls(
                problem.model(),
                sample,
                answers,
                probabilities,
                new Answer(
                        Arrays.copyOf(atRows.predictions, sample.targetCount()),
                        Arrays.copyOf(atRows.probabilities, classes)));
        Problem rehearsal = Problem.of(sample, calls, problem.loss());
        for (Consumer<Problem> use : uses) {
            try {
                use.accept(rehearsal);
            } catch (RuntimeException | StackOverflowError | AssertionError e) {
                // The real run meets a true failure again, and reports it.
                Cancellation.check();
            }
            calls.nextUse();
        }
        calls.flush();
        return Problem.of(
                sample, new GatheredCalls(problem.model(), sample, answers, probabilities, null), problem.loss());
    }

    private static boolean isCostly(Problem problem) {
        return problem.model().prefersFewCalls()
                && problem.learner().isEmpty()
                && !(problem.model() instanceof GatheredCalls);
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        return answer(points).predictions.clone();
    }

    @Override
    public Optional<double[]> probabilities(double[] points, int dimension) {
        return hasProbabilities ? Optional.of(answer(points).probabilities.clone()) : Optional.empty();
    }

    private Answer answer(double[] points) {
        HashCode key = key(points);
        Answer known = answers.get(key);
        if (known == null && placeholder != null) {
            note(key, points);
            int count = points.length / sample.dimension();
            return new Answer(repeated(placeholder.predictions, count), repeated(placeholder.probabilities, count));
        }
        if (known == null) {
            known = ask(points);
            answers.put(key, known);
        }
        return known;
    }

    private Answer ask(double[] points) {
        double[] predictions = Evaluation.oneForEach(inner, points, sample);
        return new Answer(
                predictions,
                hasProbabilities
                        ? inner.probabilities(points, sample.dimension()).orElseThrow(Evaluation::noProbabilities)
                        : new double[0]);
    }

    private synchronized void nextUse() {
        use++;
    }

    private synchronized void note(HashCode key, double[] points) {
        if (pendingNumbers + points.length > Evaluation.LARGE_BATCH_NUMBERS) {
            flush();
        }
        if (pending.putIfAbsent(key, new Request(key, points.clone(), use)) == null) {
            pendingNumbers += points.length;
        }
    }

    private synchronized void flush() {
        List<Request> all = List.copyOf(pending.values());
        pending.clear();
        pendingNumbers = 0;
        Map<Integer, List<Request>> byUse =
                all.stream().collect(Collectors.groupingBy(Request::use, TreeMap::new, Collectors.toList()));
        if (!all.isEmpty() && !tryTogether(all) && byUse.size() > 1) {
            byUse.values().forEach(this::tryTogether);
        }
    }

    private boolean tryTogether(List<Request> requests) {
        double[] points = Doubles.concat(requests.stream().map(Request::points).toArray(double[][]::new));
        Answer all;
        try {
            all = ask(points);
        } catch (RuntimeException e) {
            Cancellation.check();
            return false;
        }
        int d = sample.dimension();
        int width = sample.targetCount();
        int classes = all.probabilities.length / (points.length / d);
        int from = 0;
        for (Request request : requests) {
            int to = from + request.points.length / d;
            answers.put(
                    request.key,
                    new Answer(
                            Arrays.copyOfRange(all.predictions, from * width, to * width),
                            Arrays.copyOfRange(all.probabilities, from * classes, to * classes)));
            from = to;
        }
        return true;
    }

    private static HashCode key(double[] points) {
        Hasher hasher = Hashing.murmur3_128().newHasher();
        for (double value : points) {
            hasher.putDouble(value);
        }
        return hasher.hash();
    }

    private static double[] repeated(double[] values, int times) {
        double[] all = new double[values.length * times];
        Arrays.setAll(all, at -> values[at % values.length]);
        return all;
    }
}
