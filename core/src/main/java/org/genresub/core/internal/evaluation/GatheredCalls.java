package org.genresub.core.internal.evaluation;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.genresub.core.FittedLaw;
import org.genresub.core.LinearRule;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Serves several estimators with few calls of a model whose every call is costly.
 *
 * <p>Estimators are deterministic, so the points that they will ask for can be learnt in a rehearsal, in which the model
 * is replaced by one that notes each batch and answers with zeros. One call then predicts them all, and the real run
 * finds its answers waiting. The sample points are predicted beforehand, since a measure may depend on them. A batch
 * that the rehearsal did not foresee simply goes to the model.
 */
public final class GatheredCalls implements Predictor {
    private final Predictor model;
    private final int dimension;
    private final Map<HashCode, double[]> answers;
    private final boolean rehearsing;
    private final Map<HashCode, double[]> pending = new TreeMap<>(Comparator.comparing(HashCode::toString));
    private long pendingNumbers;
    private volatile @Nullable RuntimeException failure;

    private GatheredCalls(Predictor model, int dimension, Map<HashCode, double[]> answers, boolean rehearsing) {
        this.answers = answers;
        this.rehearsing = rehearsing;
        this.model = model;
        this.dimension = dimension;
    }

    /**
     * Returns a problem that gives the same results as {@code problem} under each of the {@code uses}, which are run
     * once here and their results dropped. If the model does not prefer few calls, it returns {@code problem} itself.
     */
    public static Problem prepare(Problem problem, List<Consumer<Problem>> uses) {
        if (!problem.model().prefersFewCalls() || problem.learner().isPresent()) {
            return problem;
        }
        int d = problem.sample().dimension();
        Map<HashCode, double[]> answers = new ConcurrentHashMap<>();
        Problem gathered =
                Problem.of(problem.sample(), new GatheredCalls(problem.model(), d, answers, false), problem.loss());
        gathered.predictions();
        // An object of its own keeps shared work that saw the zeros apart from the real run's.
        GatheredCalls calls = new GatheredCalls(problem.model(), d, answers, true);
        Problem rehearsal = Problem.of(problem.sample(), calls, problem.loss());
        for (Consumer<Problem> use : uses) {
            try {
                use.accept(rehearsal);
            } catch (RuntimeException e) {
                // The real run meets a true failure again and reports it; only the model's own must stop us here.
                if (calls.failure != null) {
                    throw calls.failure;
                }
            }
        }
        calls.flush();
        return gathered;
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int width) {
        Hasher hasher = Hashing.murmur3_128().newHasher();
        for (double value : points) {
            hasher.putDouble(value);
        }
        HashCode key = hasher.hash();
        double[] known = answers.get(key);
        if (known == null && rehearsing) {
            note(key, points);
            return new double[points.length / width];
        }
        if (known == null) {
            known = model.predictAll(points, width);
            answers.put(key, known);
        }
        return known.clone();
    }

    @Override
    public OptionalInt polynomialDegree() {
        return model.polynomialDegree();
    }

    @Override
    public Optional<LinearRule> linearRule() {
        return model.linearRule();
    }

    @Override
    public Optional<FittedLaw> law() {
        return model.law();
    }

    @Override
    public boolean prefersFewCalls() {
        return true;
    }

    private synchronized void note(HashCode key, double[] points) {
        if (pendingNumbers + points.length > Evaluation.LARGE_BATCH_NUMBERS) {
            flush();
        }
        if (pending.putIfAbsent(key, points.clone()) == null) {
            pendingNumbers += points.length;
        }
    }

    private synchronized void flush() {
        if (pending.isEmpty()) {
            return;
        }
        try {
            double[] predictions =
                    Evaluation.oneForEach(model, Doubles.concat(pending.values().toArray(double[][]::new)), dimension);
            int from = 0;
            for (Map.Entry<HashCode, double[]> batch : pending.entrySet()) {
                int to = from + batch.getValue().length / dimension;
                answers.put(batch.getKey(), Arrays.copyOfRange(predictions, from, to));
                from = to;
            }
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        }
        pending.clear();
        pendingNumbers = 0;
    }
}
