package org.genresub.standin.internal.explain;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.Triangles;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.standin.internal.bank.StandIn;

/**
 * The sum of stand-ins, with shares that are not negative, that comes nearest to a model. The rows show how far the model
 * memorises and the probes what it does between them, so both count equally.
 *
 * @param answers for each output, at the rows and then at the probes
 * @param heldOut for each output, at the tested rows
 * @param total the sum of the shares
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Mix(double[][] answers, double[][] heldOut, double total) {
    /** Takes the model's outputs and a weight at the same points. */
    static Mix of(List<StandIn> standIns, double[][] model, double[] weights) {
        int count = standIns.size();
        double[][] columns = Stream.concat(standIns.stream().map(StandIn::answers), Stream.<double[][]>of(model))
                .map(outputs -> centred(outputs, weights))
                .toArray(double[][]::new);
        double[][] gram = new double[count][count + 1];
        Cholesky.addGram(gram, Triangles.transpose(columns));
        double[][] full = new double[count][count];
        for (int k = 0; k < count; k++) {
            for (int l = 0; l < count; l++) {
                full[k][l] = gram[Math.min(k, l)][Math.max(k, l)];
            }
        }
        double[] shares = NonNegativeLeastSquares.solve(full, Triangles.column(gram, count));
        Mix mix = new Mix(
                sum(standIns, StandIn::answers, shares),
                sum(standIns, StandIn::heldOut, shares),
                Arrays.stream(shares).sum());
        for (int c = 0; c < model.length; c++) {
            double offset = Stats.mean(model[c], weights) - Stats.mean(mix.answers[c], weights);
            mix.answers[c] =
                    Arrays.stream(mix.answers[c]).map(value -> value + offset).toArray();
            mix.heldOut[c] =
                    Arrays.stream(mix.heldOut[c]).map(value -> value + offset).toArray();
        }
        return mix;
    }

    /** All outputs one after another, each about its mean, and multiplied by the roots of the weights. */
    private static double[] centred(double[][] outputs, double[] weights) {
        double[] column = new double[outputs.length * weights.length];
        for (int c = 0; c < outputs.length; c++) {
            double mean = Stats.mean(outputs[c], weights);
            for (int k = 0; k < weights.length; k++) {
                // Rounding in a constant must not pass for a signal.
                double deviation = Math.abs(outputs[c][k] - mean) < 1e-12 ? 0 : outputs[c][k] - mean;
                column[c * weights.length + k] = Math.sqrt(weights[k]) * deviation;
            }
        }
        return column;
    }

    private static double[][] sum(List<StandIn> standIns, Function<StandIn, double[][]> part, double[] shares) {
        return IntStream.range(0, standIns.get(0).answers().length)
                .mapToObj(c -> VectorMath.combination(
                        shares,
                        standIns.stream().map(standIn -> part.apply(standIn)[c]).toArray(double[][]::new)))
                .toArray(double[][]::new);
    }
}
