package org.genresub.testkit;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.Task;

/** The promises of a {@link Loss}. */
final class LossContract implements Contract<Loss> {
    @Override
    public Fitted fit(Loss part, Dataset sample, Predictor model, Context context) {
        Loss loss = part.forSample(sample);
        return row -> {
            double[] losses = againstEveryTarget(loss, sample, row);
            Expect.finite(losses, "The loss between two of the sample's targets");
            return losses;
        };
    }

    @Override
    public void addChecks(Map<String, Consumer<Loss>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        checks.put("is quadratic if it says so", part -> quadratic(part.forSample(sample), sample));
        checks.put("is unchanged by a second forSample", part -> {
            Loss once = part.forSample(sample);
            for (int row = 0; row < sample.rows(); row++) {
                Expect.sameBits(
                        againstEveryTarget(once.forSample(sample), sample, row),
                        againstEveryTarget(once, sample, row),
                        "forSample may be called on its own result, which changed the loss");
            }
        });
    }

    private static void quadratic(Loss loss, Dataset sample) {
        if (!loss.isQuadratic()) {
            return;
        }
        // A loss may be quadratic only near zero, as Huber's is, so numeric targets are also spread far apart.
        double[] scales = sample.task() == Task.REGRESSION ? new double[] {1e-3, 1, 1e6} : new double[] {1};
        for (double scale : scales) {
            for (double target : sample.targets()) {
                for (double prediction : sample.targets()) {
                    double t = scale * target;
                    double p = scale * prediction;
                    double expected = loss.of(1, 0) * (t - p) * (t - p);
                    Expect.close(
                            loss.of(t, p),
                            expected,
                            1e-9 * Math.abs(loss.of(1, 0)) * (t * t + p * p),
                            "isQuadratic() is true, but of(" + t + ", " + p
                                    + ") is not of(1, 0) times the squared residual");
                }
            }
        }
    }

    private static double[] againstEveryTarget(Loss loss, Dataset sample, int row) {
        return Arrays.stream(sample.targets())
                .map(prediction -> loss.of(sample.y(row), prediction))
                .toArray();
    }
}
