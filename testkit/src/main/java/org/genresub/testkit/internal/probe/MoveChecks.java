package org.genresub.testkit.internal.probe;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Move;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.table.FeatureColumns;
import org.genresub.core.internal.text.Numbers;

/**
 * Draws from a measure on x, or on (x, y), and checks on their law.
 *
 * @param move the measure
 * @param cubeDimension how many uniform numbers it takes
 * @param sample the sample that it was fitted to
 * @param withTarget whether its points end with y
 */
public record MoveChecks(Move move, int cubeDimension, Dataset sample, boolean withTarget) {
    private static final int MANY = 8000;
    /** By the Dvoretzky–Kiefer–Wolfowitz bound, a true law strays this far from 8,000 draws once in a million. */
    private static final double LARGEST_GAP = 0.03;
    /** The least number that {@link RandomStream#nextDouble} gives. */
    private static final double EDGE = 0x1p-53;

    /** Adds the promises that kernels and measures have in common. {@code fit} gives a part's draws on a sample. */
    public static <T> void addChecks(
            Map<String, Consumer<T>> checks,
            Samples samples,
            BiFunction<T, Dataset, MoveChecks> fit,
            Predicate<T> movesLabels,
            Predicate<T> handlesGaps) {
        Dataset sample = samples.ordinary();
        checks.put(
                "leaves its inputs untouched", part -> fit.apply(part, sample).leaveUniformsUntouched());
        checks.put("is finite across the cube", part -> fit.apply(part, sample).stayFiniteAcrossTheCube());
        checks.put(
                "leaves text features alone, or valid if it moves labels",
                part -> samples.withText()
                        .forEach(text -> Expect.unlessRefused(() -> fit.apply(part, text))
                                .ifPresent(draws -> draws.respectLabels(movesLabels.test(part)))));
        checks.put("handles gaps if it says so", part -> {
            if (handlesGaps.test(part)) {
                samples.withGaps(holed -> fit.apply(part, holed))
                        .forEach(draws -> draws.respectGaps(movesLabels.test(part)));
            }
        });
    }

    double[] start(int row) {
        return Doubles.concat(
                sample.x(row),
                IntStream.range(0, withTarget ? sample.targetCount() : 0)
                        .mapToDouble(entry -> sample.y(row, entry))
                        .toArray());
    }

    double[] draw(int row, double[] u) {
        double[] point = start(row);
        move.move(row, u, point);
        for (int j = 0; j < point.length; j++) {
            if (j >= sample.dimension() || !Double.isNaN(point[j]) || !sample.has(Trait.GAPS)) {
                Expect.finite(new double[] {point[j]}, "A coordinate of a draw");
            }
            if (j >= sample.dimension()) {
                Expect.target(point[j], sample, "A drawn target");
            }
        }
        return point;
    }

    double[][] draws(int row, int count) {
        RandomStream random = RandomStream.seeded(row);
        double[][] draws = new double[count][];
        Arrays.setAll(draws, k -> draw(row, uniforms(random)));
        return draws;
    }

    public double[] observe(int row) {
        return Doubles.concat(draws(row, 4));
    }

    private void leaveUniformsUntouched() {
        for (int row = 0; row < sample.rows(); row++) {
            double[] u = uniforms(RandomStream.seeded(row));
            double[] given = u.clone();
            draw(row, given);
            Expect.sameBits(given, u, "move wrote to u");
        }
    }

    /** Sobol points meet the centre, and Gauss–Hermite nodes come very near the faces. */
    public void stayFiniteAcrossTheCube() {
        for (double value : new double[] {EDGE, 0.5, 1 - EDGE}) {
            double[] u = new double[cubeDimension];
            Arrays.fill(u, value);
            for (int row = 0; row < sample.rows(); row++) {
                draw(row, u.clone());
            }
        }
    }

    private void respectLabels(boolean movesLabels) {
        for (int row = 0; row < sample.rows(); row++) {
            for (double[] point : draws(row, 16)) {
                for (FeatureColumns columns : FeatureColumns.of(sample)) {
                    Feature feature = columns.feature();
                    if (!feature.isNumeric() && movesLabels) {
                        holdOneLabel(columns.in(point), feature);
                    }
                    for (int j = columns.first(); !feature.isNumeric() && !movesLabels && j < columns.end(); j++) {
                        Expect.sameBits(
                                new double[] {point[j] + 0.0},
                                new double[] {sample.x(row, j)},
                                "Skip the columns for which Dataset.isIndicator is true, or declare movesLabels(). "
                                        + sample.columnNames().get(j) + " was moved");
                    }
                }
            }
        }
    }

    private static void holdOneLabel(double[] indicators, Feature feature) {
        Expect.that(
                Arrays.stream(indicators).allMatch(Double::isNaN)
                        || (Arrays.stream(indicators).allMatch(cell -> cell == 0 || cell == 1)
                                && Arrays.stream(indicators).sum() == 1),
                "A draw must have one indicator of a text feature at 1 and the others at 0. " + feature.name() + " has "
                        + Arrays.toString(indicators) + ".");
    }

    /** A gap that reaches a width or a mean spreads to the cells that were known. */
    private void respectGaps(boolean movesLabels) {
        respectLabels(movesLabels);
        double[][] draws = IntStream.range(0, sample.rows())
                .boxed()
                .flatMap(row -> Stream.of(draws(row, 16)))
                .toArray(double[][]::new);
        for (int j = 0; j < sample.dimension(); j++) {
            int column = j;
            double drawn = Stream.of(draws)
                            .filter(point -> Double.isNaN(point[column]))
                            .count()
                    / (double) draws.length;
            double own = Arrays.stream(sample.column(j)).filter(Double::isNaN).count() / (double) sample.rows();
            Expect.that(
                    drawn <= own + (1 - own) / 2,
                    "It declares GAPS, but " + sample.columnNames().get(j) + " is NaN in " + Math.round(100 * drawn)
                            + "% of the draws and " + Math.round(100 * own) + "% of the rows.");
        }
    }

    public void fit(KernelMatrices matrices) {
        Expect.that(
                matrices.rows() == sample.rows() && matrices.dimension() == start(0).length,
                "There are " + matrices.rows() + " matrices on " + matrices.dimension()
                        + " columns, but the sample needs " + sample.rows() + " on " + start(0).length + ".");
    }

    /** Every projection of a Gaussian is normal, so several are compared with the normal law that is declared. */
    public void areGaussian(KernelMatrices matrices) {
        fit(matrices);
        for (int row : new int[] {0, sample.rows() - 1}) {
            double[][] draws = draws(row, MANY);
            double[][] matrix = matrices.matrix(row);
            for (double[] direction : directions()) {
                double centre = Stats.dot(direction, start(row));
                double variance = Stats.dot(
                        direction,
                        Arrays.stream(matrix)
                                .mapToDouble(r -> Stats.dot(r, direction))
                                .toArray());
                double[] sorted = project(draws, direction);
                double gap = 0;
                for (int k = 0; k < MANY; k++) {
                    gap = Math.max(
                            gap,
                            variance > 1e-12
                                    ? Math.abs(
                                            Normal.cdf((sorted[k] - centre) / Math.sqrt(variance)) - (k + 0.5) / MANY)
                                    : Math.abs(sorted[k] - centre) > 1e-5 ? 1 : 0);
                }
                Expect.that(
                        gap <= LARGEST_GAP,
                        "It declares N(point, K), but the distribution function of its draws for row " + (row + 1)
                                + " is off by " + Numbers.rounded(gap, 2)
                                + ". K holds variances, not standard deviations.");
            }
        }
    }

    /** The two may use their uniform numbers differently, so only their laws are compared. */
    public void haveTheLawOf(MoveChecks other, String otherwise) {
        for (int row : new int[] {0, sample.rows() - 1}) {
            double[][] ours = draws(row, MANY);
            double[][] theirs = other.draws(row, MANY);
            int shift = (int) (Math.sqrt(2) * LARGEST_GAP * MANY);
            for (double[] direction : directions()) {
                double[] a = project(ours, direction);
                double[] b = project(theirs, direction);
                for (int k = shift; k < MANY; k++) {
                    Expect.that(a[k - shift] <= b[k] + 1e-9 && b[k - shift] <= a[k] + 1e-9, otherwise);
                }
            }
        }
    }

    private double[] uniforms(RandomStream random) {
        double[] u = new double[cubeDimension];
        Arrays.setAll(u, j -> random.nextDouble());
        return u;
    }

    /** The first and last axes and a few mixtures, in units of each column's spread. */
    private List<double[]> directions() {
        int width = start(0).length;
        RandomStream random = RandomStream.seeded(1);
        List<double[]> directions = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            double[] direction = new double[width];
            for (int j = 0; j < width; j++) {
                double sd = Stats.sd(j < sample.dimension() ? sample.column(j) : sample.targets());
                direction[j] = (k >= 2 ? random.nextGaussian() : j == k * (width - 1) ? 1 : 0) / (sd > 0 ? sd : 1);
            }
            directions.add(direction);
        }
        return directions;
    }

    private static double[] project(double[][] draws, double[] direction) {
        return Arrays.stream(draws)
                .mapToDouble(point -> Stats.dot(direction, point))
                .sorted()
                .toArray();
    }
}
