package org.genresub.posterior.conditional.internal.draw;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Kernels;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.shape.Relation;
import org.genresub.posterior.conditional.internal.shape.Shape;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * Kernels that turn a row's latent numbers towards correlated noise and read them back as a valid row. The angle solves
 * the moment equation: a draw lies on average as far from the sample as a row lies from the others.
 */
public final class TurnedKernels implements Kernels {
    /** Beyond so many dimensions evenly spread points gain nothing, and the last number seeds a stream for the rest. */
    private static final int MOST_CUBE_DIMENSIONS = 16; // cost

    /** A draw that breaks a relation is made again, with an ever shorter step, and at last given up. */
    private static final int ATTEMPTS = 24; // judgement

    private static final int MOST_PROBES = 512; // cost
    private static final double SEARCH_OPERATIONS = 3e7; // cost

    private static final int TRIALS = 2048; // cost
    private static final int TRIAL_NUMBERS = 1 << 18; // cost

    private final LatentRows latents;
    private final List<Relation> relations;
    private final double angle;
    private final double cos;
    private final double sin;
    private final Latent.Writer writer;

    private TurnedKernels(LatentRows latents, Shape shape, double angle, List<Start> trials) {
        this.latents = latents;
        this.angle = angle;
        cos = Math.cos(angle);
        sin = Math.sin(angle);
        relations = Stream.concat(shape.labelRelations().stream(), shape.numberRelations().values().stream())
                .toList();
        writer = latents.writer(
                cos,
                sin,
                trials.stream()
                        .map(start -> latents.turn(start.latent, start.noise, cos, sin))
                        .toArray(double[][]::new));
    }

    /** A row with one draw of the noise, so that every angle is tried on the same ones. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Start(int row, double[] latent, double[] noise, long seed) {}

    /** Takes a survey of rows that differ in some label or number. */
    public static Kernels fit(Survey survey, RandomStream random) {
        LatentRows latents = new LatentRows(survey, random.derive("correlations"));
        int n = survey.rows().rows();
        int affordable = survey.affordableSearches(SEARCH_OPERATIONS, MOST_PROBES);
        List<Start> probes =
                starts(survey, latents, affordable < n ? affordable : affordable / n * n, row -> row % n, random);
        double wanted = Stats.mean(survey.spacings(probes.size()));
        double angle = wanted == 0
                ? 0
                : Angles.solve(
                        tried -> {
                            TurnedKernels kernels = new TurnedKernels(latents, survey.shape(), tried, List.of());
                            double[][] draws = probes.stream()
                                    .map(start -> {
                                        double[] point = survey.rows().x(start.row);
                                        kernels.move(start.latent, start.noise, RandomStream.seeded(start.seed), point);
                                        return point;
                                    })
                                    .toArray(double[][]::new);
                            return survey.meanDistance(draws) / wanted;
                        },
                        Math.PI / 2);
        int trials = survey.shape().labels().isEmpty()
                ? 0
                : Math.min(TRIALS, TRIAL_NUMBERS / survey.rows().dimension());
        int[] byWeight = Stats.systematicSample(survey.weights(), trials, 0.5);
        return new TurnedKernels(
                latents, survey.shape(), angle, starts(survey, latents, trials, k -> byWeight[k], random));
    }

    private static List<Start> starts(
            Survey survey, LatentRows latents, int count, IntUnaryOperator rowOf, RandomStream random) {
        return IntStream.range(0, count)
                .map(rowOf)
                .mapToObj(row -> new Start(
                        row,
                        latents.read(survey.rows().x(row)),
                        latents.noise().draw(random::nextGaussian),
                        random.nextLong()))
                .toList();
    }

    @Override
    public int cubeDimension() {
        return Math.min(MOST_CUBE_DIMENSIONS, latents.noise().rank()) + 1;
    }

    @Override
    public void move(int row, double[] u, double[] point) {
        int last = cubeDimension() - 1;
        RandomStream more = RandomStream.seeded(Double.doubleToLongBits(u[last]));
        int[] used = {0};
        double[] noise =
                latents.noise().draw(() -> used[0] < last ? Normal.quantile(u[used[0]++]) : more.nextGaussian());
        move(latents.read(point), noise, more, point);
    }

    private void move(double[] latent, double[] firstNoise, RandomStream more, double[] point) {
        double[] start = point.clone();

        for (int attempt = 0; attempt < ATTEMPTS && angle > 0; attempt++) {
            double[] noise = attempt == 0 ? firstNoise : latents.noise().draw(more::nextGaussian);
            double step = sin * (1 - Math.pow((double) attempt / ATTEMPTS, 2));
            writer.write(latents.turn(latent, noise, Math.sqrt(1 - step * step), step), point);
            if (keepsRelations(point)) {
                return;
            }
            System.arraycopy(start, 0, point, 0, start.length);
        }
    }

    private boolean keepsRelations(double[] point) {
        for (Relation relation : relations) {
            if (!relation.holdsAt(point)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Map<String, Object> details() {
        return ImmutableMap.of("angle", angle, "shrinkage", latents.noise().shrinkage(), "relations", relations.size());
    }
}
