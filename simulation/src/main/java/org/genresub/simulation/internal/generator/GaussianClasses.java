package org.genresub.simulation.internal.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.LinearRule;
import org.genresub.core.Loss;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.TestSample;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;

/**
 * Two equally likely classes, N(−m, I) and N(m, I), where m has d equal entries and length separation / 2. The least
 * possible error is Φ(−separation / 2). Rows alternate between the classes.
 */
record GaussianClasses(int n, int d, double separation, int test) implements DataGenerator {
    GaussianClasses {
        NoisyFunction.requireRoom(Math.max(n, test), d);
    }

    @Override
    public Draw draw(RandomStream random) {
        return new Draw(
                sample(n, random),
                new TestSample(
                        () -> sample(test, random.derive("test")),
                        (model, loss) -> model.linearRule().isEmpty() || loss.needsRows() || loss.needsProbabilities()
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(
                                        exactError(model.linearRule().get(), loss))));
    }

    private double centre(int label) {
        return (label - 0.5) * separation / Math.sqrt(d);
    }

    private Dataset sample(int rows, RandomStream random) {
        double[][] x = new double[rows][d];
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < d; j++) {
                x[i][j] = centre(i % 2) + random.nextGaussian();
            }
            labels.add(i % 2 == 0 ? "a" : "b");
        }
        return Dataset.ofClasses(x, labels);
    }

    /** Within a class centred on μ, the rule says "b" with probability Φ((w·μ + b) / |w|). */
    private double exactError(LinearRule rule, Loss loss) {
        double length = Math.sqrt(Stats.dot(rule.weights(), rule.weights()));
        double error = 0;
        for (int label = 0; label < 2; label++) {
            double[] mean = new double[d];
            Arrays.fill(mean, centre(label));
            double score = rule.score(mean);
            double z = length > 0 ? score / length : score > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            error += (Normal.cdf(z) * loss.of(label, 1) + Normal.cdf(-z) * loss.of(label, 0)) / 2;
        }
        return error;
    }
}
