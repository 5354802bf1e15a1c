package org.genresub.posterior.conditional.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.shape.Survey;

/** A table's rows as latent numbers: all its {@link Latent} variables side by side, with their means and their noise. */
final class LatentRows {
    /** Correlations are taken from the first rows. */
    private static final int MOST_ROWS = 2000; // cost

    private final List<Latent> variables = new ArrayList<>();
    private final int[] starts;
    private final double[] centres;
    private final double[] spreads;
    private final CorrelatedNoise noise;

    LatentRows(Survey survey, RandomStream random) {
        survey.shape().labels().forEach(labels -> variables.add(new LatentLabel(labels)));
        survey.shape().numbers().forEach(column -> variables.add(new LatentNumber(column, survey)));
        starts = new int[variables.size() + 1];
        for (int t = 0; t < variables.size(); t++) {
            starts[t + 1] = starts[t] + variables.get(t).width();
        }
        int width = starts[variables.size()];
        centres = new double[width];
        spreads = new double[width];
        double[][] rows = IntStream.range(0, survey.rows().rows())
                .mapToObj(row -> read(survey.rows().x(row)))
                .toArray(double[][]::new);
        double[][] columns = new double[width][];
        Arrays.setAll(columns, k -> standardise(rows, k, survey.weights()));
        int[] owners = IntStream.range(0, variables.size())
                .flatMap(t -> IntStream.range(starts[t], starts[t + 1]).map(k -> t))
                .toArray();
        noise = new CorrelatedNoise(columns, owners, random);
    }

    /** Notes one latent number's weighted mean and spread, and returns its column of length 1 with 0 for gaps. */
    private double[] standardise(double[][] rows, int k, double[] weights) {
        int[] known = IntStream.range(0, rows.length)
                .filter(row -> !Double.isNaN(rows[row][k]))
                .toArray();
        double total = Arrays.stream(known).mapToDouble(row -> weights[row]).sum();
        centres[k] = Arrays.stream(known)
                        .mapToDouble(row -> weights[row] * rows[row][k])
                        .sum()
                / total;
        double[] column = new double[rows.length];
        for (int row : known) {
            column[row] = Math.sqrt(weights[row]) * (rows[row][k] - centres[k]);
        }
        spreads[k] = Math.sqrt(Stats.dot(column, column) / total);
        double[] first = Arrays.copyOf(column, Math.min(rows.length, MOST_ROWS));
        double length = Math.sqrt(Stats.dot(first, first));
        return Arrays.stream(first)
                .map(value -> length > 0 ? value / length : 0)
                .toArray();
    }

    CorrelatedNoise noise() {
        return noise;
    }

    double[] read(double[] point) {
        double[] latent = new double[centres.length];
        for (int t = 0; t < variables.size(); t++) {
            variables.get(t).read(point, latent, starts[t]);
        }
        return latent;
    }

    /** Turns a row's latent numbers towards a draw of the noise. A gap is all noise. */
    double[] turn(double[] latent, double[] unitNoise, double cos, double sin) {
        double[] turned = new double[latent.length];
        for (int k = 0; k < turned.length; k++) {
            double step = spreads[k] * unitNoise[k];
            turned[k] = centres[k] + (Double.isNaN(latent[k]) ? step : cos * (latent[k] - centres[k]) + sin * step);
        }
        return turned;
    }

    /** The way back for all variables, in the order in which relations need them. */
    Latent.Writer writer(double cos, double sin, double[][] trials) {
        RotationToNoise turn = new RotationToNoise(cos, sin, centres, spreads, trials);
        Latent.Writer[] writers = new Latent.Writer[variables.size()];
        Arrays.setAll(writers, t -> variables.get(t).writer(turn, starts[t]));
        return (latent, point) -> {
            for (Latent.Writer writer : writers) {
                writer.write(latent, point);
            }
        };
    }
}
