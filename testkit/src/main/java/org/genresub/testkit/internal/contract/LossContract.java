package org.genresub.testkit.internal.contract;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;
import org.genresub.testkit.internal.probe.Variants;

/** The promises of a {@link Loss}. */
final class LossContract implements Contract<Loss> {
    @Override
    public Fitted fit(Loss part, Dataset sample, Predictor model, Context context) {
        Loss loss = part.forSample(sample);
        return row -> {
            double[] losses = losses(loss, againstEveryTarget(sample, row, loss.needsProbabilities()));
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
                WeightedRows rows = againstEveryTarget(sample, row, true);
                Expect.sameBits(
                        losses(once.forSample(sample), rows),
                        losses(once, rows),
                        "forSample may be called on its own result, which changed the loss");
            }
        });
        checks.put("prices each row by itself", part -> eachRowAlone(part.forSample(sample), sample));
        checks.put("reads only what it says that it needs", part -> readsWhatItNeeds(part.forSample(sample), sample));
        if (sample.task() == Task.REGRESSION) {
            checks.put("handles a vector if it says so", part -> {
                if (part.handles(Trait.VECTOR_TARGET)) {
                    vector(part, Variants.withVector(sample));
                }
            });
        }
    }

    private static void eachRowAlone(Loss loss, Dataset sample) {
        WeightedRows rows = Evaluation.answer(PlainModel.ofAllTargets(sample), sample, true);
        double[] together = losses(loss, rows);
        for (int row = 0; row < rows.size(); row++) {
            Expect.close(
                    losses(loss, rows.select(new int[] {row}, new double[] {7}))[0],
                    together[row],
                    1e-9 * Math.abs(together[row]),
                    "A row's loss must not depend on its weight, its place or the other rows. Row " + (row + 1)
                            + " alone differs");
        }
    }

    private static void readsWhatItNeeds(Loss loss, Dataset sample) {
        WeightedRows rows = againstEveryTarget(sample, 0, true);
        if (!loss.needsRows()) {
            Expect.that(!loss.needsProbabilities(), "needsProbabilities() is true, so needsRows() must be.");
            Expect.sameBits(loss.ofRows(rows), losses(loss, rows), "needsRows() is false, but ofRows differs from of");
        } else if (!loss.needsProbabilities()) {
            Expect.sameBits(
                    Expect.unlessRefused(() -> loss.ofRows(againstEveryTarget(sample, 0, false)))
                            .orElse(new double[0]),
                    loss.ofRows(rows),
                    "needsProbabilities() is false, but the loss differs without them");
        }
    }

    private static void vector(Loss part, Dataset sample) {
        Loss loss = part.forSample(sample);
        Expect.that(
                loss.needsRows(), "A loss of a vector must be given rows: let needsRows() be true, as RowLoss does.");
        double[] target = target(sample, 0, 1);
        for (int entry = 0; entry < target.length; entry++) {
            double[] prediction = target.clone();
            prediction[entry] +=
                    1000 * (1 + Stats.sd(sample.withTargetEntry(entry).targets()));
            Expect.that(
                    of(loss, sample, 0, target, prediction) != of(loss, sample, 0, target, target),
                    "It declares VECTOR_TARGET, but a large error in target " + (entry + 1) + " costs nothing.");
        }
        quadratic(loss, sample);
    }

    /** A loss may be quadratic only near zero, as Huber's is, so numeric targets are also spread far apart. */
    private static void quadratic(Loss loss, Dataset sample) {
        if (!loss.isQuadratic()) {
            return;
        }
        int width = sample.targetCount();
        double[][] form = quadraticForm(loss, sample);
        double[] scales = sample.task() == Task.REGRESSION ? new double[] {1e-3, 1, 1e6} : new double[] {1};
        for (double scale : scales) {
            for (int pair = 0; pair < sample.rows() * sample.rows(); pair++) {
                double[] t = target(sample, pair / sample.rows(), scale);
                double[] p = target(sample, pair % sample.rows(), scale);
                double expected = 0;
                double size = 0;
                for (int e = 0; e < width * width; e++) {
                    int j = e / width;
                    int k = e % width;
                    expected += form[j][k] * (t[j] - p[j]) * (t[k] - p[k]);
                    size += Math.abs(form[j][j]) * (t[k] * t[k] + p[k] * p[k]);
                }
                Expect.close(
                        of(loss, sample, pair / sample.rows(), t, p),
                        expected,
                        1e-9 * size,
                        "isQuadratic() is true, but the loss of " + Arrays.toString(p) + " for " + Arrays.toString(t)
                                + " is not the same multiple of the squared residual as for a residual of 1");
            }
        }
    }

    /** The matrix Q of the loss rᵀQr, read off residuals of zeros and ones. */
    private static double[][] quadraticForm(Loss loss, Dataset sample) {
        int width = sample.targetCount();
        double[][] form = new double[width][width];
        for (int j = 0; j < width; j++) {
            for (int k = j; k >= 0; k--) {
                double[] residual = new double[width];
                residual[j] = 1;
                residual[k] = 1;
                double value = of(loss, sample, 0, residual, new double[width]);
                form[j][k] = j == k ? value : (value - form[j][j] - form[k][k]) / 2;
                form[k][j] = form[j][k];
            }
        }
        return form;
    }

    private static double of(Loss loss, Dataset sample, int row, double[] target, double[] prediction) {
        double[] probabilities = PlainModel.favouring(prediction, sample);
        return losses(
                loss,
                WeightedRows.atRows(sample, new int[] {row}, prediction, probabilities)
                        .withTargets(target))[0];
    }

    private static double[] losses(Loss loss, WeightedRows rows) {
        double[] losses = loss.needsRows()
                ? loss.ofRows(rows)
                : IntStream.range(0, rows.size())
                        .mapToDouble(k -> loss.of(rows.target(k), rows.prediction(k)))
                        .toArray();
        Expect.that(
                losses.length == rows.size(), "ofRows gave " + losses.length + " losses for " + rows.size() + " rows.");
        return losses;
    }

    /** One row many times, with each of the sample's targets as its prediction. */
    private static WeightedRows againstEveryTarget(Dataset sample, int row, boolean withProbabilities) {
        int[] origins = new int[sample.rows()];
        Arrays.fill(origins, row);
        double[] predictions = Doubles.concat(IntStream.range(0, origins.length)
                .mapToObj(i -> target(sample, i, 1))
                .toArray(double[][]::new));
        return WeightedRows.atRows(
                sample, origins, predictions, withProbabilities ? PlainModel.favouring(predictions, sample) : null);
    }

    private static double[] target(Dataset sample, int row, double scale) {
        return IntStream.range(0, sample.targetCount())
                .mapToDouble(entry -> scale * sample.y(row, entry))
                .toArray();
    }
}
