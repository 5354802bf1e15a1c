package org.genresub.kernels;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;

/** Kernels K = σ²Σ, with σ chosen from the nearest-neighbour distances of the whole sample or of each class. */
record ScaledKernels(KernelOptions.Settings settings, Rule rule) implements KernelEstimator {
    enum Rule {
        MEAN_RADIUS,
        MEDIAN_RADIUS,
        ROOT,
        GRID
    }

    @Override
    public Kernels fit(Dataset sample, Context context) {
        requireNeighbours(sample);
        boolean perClass = settings.perClass().orElse(sample.task() == Task.CLASSIFICATION);
        if (perClass) {
            Checks.task(sample, Task.CLASSIFICATION, "per-class=true", "Leave it out.");
        }
        if (settings.family() instanceof Family.StudentT t && t.freedom() <= 8 && sample.task() == Task.REGRESSION) {
            context.warn(
                    "Student-t kernels with df=" + Numbers.exact(t.freedom())
                            + " have very heavy tails. Under squared loss a polynomial of degree p has a finite estimate only if df is above 2p, and a valid integration error only if it is above 4p.");
        }
        Coordinates frame = settings.matrix().isPresent()
                ? Coordinates.shaped(sample, settings.scale(), settings.matrix().get(), context)
                : settings.whiten()
                        ? Coordinates.whitened(sample, settings.scale(), context)
                        : Coordinates.spherical(sample, settings.scale(), context);
        double[] widths = new double[sample.rows()];
        Map<String, Object> sigmas = new LinkedHashMap<>();
        for (int group = 0; group < (perClass ? sample.classes().size() : 1); group++) {
            int label = group;
            int[] rows = IntStream.range(0, sample.rows())
                    .filter(i -> !perClass || sample.y(i) == label)
                    .toArray();
            String name = perClass ? sample.classes().get(group) : "sigma";
            if (rows.length == 1) {
                throw new BadInputException(
                        "The class " + Words.clip(name) + " has one member (row " + sample.rowNumber(rows[0])
                                + "), so it has no neighbour to set its kernel by. Use per-class=false, or add or remove rows.");
            }
            if (rows.length > 0) {
                String whose = perClass ? "row of the class " + Words.clip(name) : "row";
                double sigma = frame.rank() == 0
                        ? 0
                        : sigma(new PointSet(frame.of(rows), frame.rank()), whose, context.derive(group));
                sigmas.put(name, sigma);
                Arrays.stream(rows).forEach(row -> widths[row] = sigma);
            }
        }
        return settings.family().kernels(frame.shape().widenedBy(widths), perClass ? Map.of("sigma", sigmas) : sigmas);
    }

    static void requireNeighbours(Dataset sample) {
        if (sample.rows() < 2) {
            throw new BadInputException(
                    "Kernels are estimated from the distances between rows, which takes at least 2 rows.");
        }
    }

    private double sigma(PointSet points, String whose, Context context) {
        double target = points.meanNeighbourDistance(context);
        if (target == 0) {
            context.warn("Every " + whose
                    + " has an exact copy in the numeric features, so the kernels have zero width and smooth nothing.");
            return 0;
        }
        Family family = settings.family();
        return switch (rule) {
            case MEAN_RADIUS -> target / family.meanRadius(points.dimension);
            case MEDIAN_RADIUS -> target / family.medianRadius(points.dimension);
            case ROOT ->
                MomentEquation.solve(
                        MomentEquation.meanDistance(points, family, context),
                        target,
                        target / family.meanRadius(points.dimension));
            case GRID -> GridSearch.sigma(points, family, target, context);
        };
    }
}
