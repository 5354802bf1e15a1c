package org.genresub.predictors.command.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.internal.table.FeatureCsv;

/** A program, attached to a sample's features and classes. One run gives both predictions and probabilities, so recent answers are kept. */
public final class ProgramPredictor implements Predictor {
    private static final int KEPT_NUMBERS = 1 << 22;

    private final Program program;
    private final FeatureCsv csv;
    private final AnswerFormat format;
    private final Cache<HashCode, ProgramAnswer> recent = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(KEPT_NUMBERS)
            .<HashCode, ProgramAnswer>weigher((key, answer) ->
                    Math.min(KEPT_NUMBERS, answer.predictions().length + answer.probabilities().length))
            .build();

    /** Whether the program is known to print no probabilities. */
    private volatile boolean labelsOnly;

    public ProgramPredictor(Program program, Dataset sample) {
        this.program = program;
        csv = new FeatureCsv(sample);
        format = new AnswerFormat(sample.classes(), sample.targetCount());
        labelsOnly = sample.classes().isEmpty();
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        return answer(points, dimension).predictions().clone();
    }

    @Override
    public Optional<double[]> probabilities(double[] points, int dimension) {
        if (labelsOnly) {
            return Optional.empty();
        }
        double[] probabilities = answer(points, dimension).probabilities();
        return probabilities.length == 0 && points.length > 0 ? Optional.empty() : Optional.of(probabilities.clone());
    }

    @Override
    public boolean prefersFewCalls() {
        return true;
    }

    private ProgramAnswer answer(double[] points, int dimension) {
        int rows = csv.check(points, dimension);
        if (rows == 0) {
            return new ProgramAnswer(new double[0], new double[0]);
        }
        Hasher hasher = Hashing.murmur3_128().newHasher();
        Arrays.stream(points).forEach(hasher::putDouble);
        HashCode key = hasher.hash();
        ProgramAnswer answer = recent.getIfPresent(key);
        if (answer == null) {
            answer = new ProgramRun(program, new OutputLines(format, rows)).run(out -> csv.write(points, out));
            recent.put(key, answer);
            labelsOnly = answer.probabilities().length == 0;
        }
        return answer;
    }
}
