package org.genresub.core.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.table.RowText;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;

/** Explains the failure of a model at points that no row has. */
final class ArtificialPoints {
    private ArtificialPoints() {}

    /** The failure with a point that causes it, or the failure as it is if the model fails at a real row too. */
    static RuntimeException explain(
            RuntimeException failure, Predictor model, Dataset sample, double[] points, IntUnaryOperator rowOf) {
        Cancellation.check();
        if (fails(model, sample, sample.x(rowOf.applyAsInt(0)))) {
            return failure;
        }
        int d = sample.dimension();
        // Each try may start a program, so the likeliest point goes first, and halving is the last resort.
        int from = strangest(sample, points);
        if (!fails(model, sample, Arrays.copyOfRange(points, from * d, (from + 1) * d))) {
            from = 0;
            for (int to = points.length / d; to - from > 1; ) {
                int middle = (from + to) >>> 1;
                if (fails(model, sample, Arrays.copyOfRange(points, from * d, middle * d))) {
                    to = middle;
                } else {
                    from = middle;
                }
            }
        }
        String message =
                "The model failed away from its own rows. " + advice(sample, points, from) + " The model said: ";
        return Failures.prefixed(message, failure);
    }

    static String advice(Dataset sample, double[] points, int point) {
        int d = sample.dimension();
        List<String> cells = RowText.features(sample, Arrays.copyOfRange(points, point * d, (point + 1) * d));
        List<String> named = IntStream.range(0, cells.size())
                .mapToObj(f ->
                        sample.features().get(f).name() + " = " + (cells.get(f).isEmpty() ? "(missing)" : cells.get(f)))
                .toList();
        return "This estimator asks about artificial points, such as " + Words.join(named, "and")
                + ". Let the model accept them, mark columns of codes with " + Setting.of("text")
                + ", or give conditional real rows with " + Setting.of("unlabelled") + ".";
    }

    private static boolean fails(Predictor model, Dataset sample, double[] points) {
        try {
            Evaluation.oneForEach(model, points, sample);
            return false;
        } catch (RuntimeException e) {
            Cancellation.check();
            return true;
        }
    }

    /** The point with the most values that no row has. Values above, and still more below, their column's range count extra. */
    private static int strangest(Dataset sample, double[] points) {
        int d = sample.dimension();
        double[] scores = new double[points.length / d];
        for (int j = 0; j < d; j++) {
            double[] seen = sample.column(j);
            Arrays.sort(seen);
            for (int k = 0; k < scores.length; k++) {
                int place = Arrays.binarySearch(seen, points[k * d + j]);
                scores[k] += place >= 0 ? 0 : place == -1 ? 3 : place == -seen.length - 1 ? 2 : 1;
            }
        }
        return Stats.argMax(scores);
    }
}
