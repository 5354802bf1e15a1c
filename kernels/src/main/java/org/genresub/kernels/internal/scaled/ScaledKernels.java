package org.genresub.kernels.internal.scaled;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Kernels;
import org.genresub.core.Task;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Checks;
import org.genresub.kernels.internal.space.FilledKernels;
import org.genresub.kernels.internal.space.KernelCoordinates;

/** Kernels K = σ²Σ, with σ chosen from the nearest-neighbour distances of the whole sample or of each class. */
public record ScaledKernels(KernelSettings settings, Rule rule) implements FilledKernels {
    public enum Rule {
        MEAN_RADIUS,
        MEDIAN_RADIUS,
        ROOT,
        GRID
    }

    @Override
    public Kernels fitComplete(Dataset sample, Context context) {
        KernelCoordinates.requireNeighbours(sample);
        boolean perClass = settings.perClass().orElse(sample.task() == Task.CLASSIFICATION);
        if (perClass) {
            Checks.task(sample, Task.CLASSIFICATION, "per-class=true", "Leave it out.");
        }
        if (settings.family() instanceof Family.StudentT t && t.freedom() <= 8 && sample.task() == Task.REGRESSION) {
            context.warn(
                    WarningCode.HEAVY_TAILS.of(
                            "Student-t kernels with df=" + Numbers.exact(t.freedom())
                                    + " have very heavy tails. Under squared loss a polynomial of degree p has a finite estimate only if df is above 2p, and a valid integration error only if it is above 4p."));
        }
        KernelCoordinates frame = settings.matrix().isPresent()
                ? KernelCoordinates.shaped(
                        sample, settings.scale(), settings.matrix().get(), context)
                : settings.whiten()
                        ? KernelCoordinates.whitened(sample, settings.scale(), context)
                        : KernelCoordinates.spherical(sample, settings.scale(), context);
        double[] widths = new double[sample.rows()];
        Map<String, Object> sigmas = new LinkedHashMap<>();
        Supplier<Double> shared =
                Suppliers.memoize(() -> sigma(frame, Stats.range(sample.rows()), "row", context.derive(0)));
        for (int group = 0; group < (perClass ? sample.classes().size() : 1); group++) {
            int label = group;
            int[] rows = IntStream.range(0, sample.rows())
                    .filter(i -> !perClass || sample.y(i) == label)
                    .toArray();
            String name = perClass ? sample.classes().get(group) : "sigma";
            if (rows.length > 0) {
                // The one row of a class has no neighbour in it, and takes the width of the whole sample.
                double sigma = perClass && rows.length > 1
                        ? sigma(frame, rows, "row of the class " + Words.clip(name), context.derive(group))
                        : shared.get();
                sigmas.put(name, sigma);
                Arrays.stream(rows).forEach(row -> widths[row] = sigma);
            }
        }
        return settings.family().kernels(frame.shape().widenedBy(widths), perClass ? Map.of("sigma", sigmas) : sigmas);
    }

    private double sigma(KernelCoordinates frame, int[] rows, String whose, Context context) {
        if (frame.rank() == 0) {
            return 0;
        }
        PointSet points = new PointSet(frame.of(rows), frame.rank());
        double target = points.meanNeighbourDistance(context);
        if (target == 0) {
            context.warn(
                    WarningCode.ZERO_WIDTH.of(
                            "Every " + whose
                                    + " has an exact copy in the numeric features, so the kernels have zero width and smooth nothing."));
            return 0;
        }
        Family family = settings.family();
        return switch (rule) {
            case MEAN_RADIUS -> target / family.meanRadius(points.dimension);
            case MEDIAN_RADIUS -> target / family.medianRadius(points.dimension);
            case ROOT ->
                NoiseDistance.solve(
                        NoiseDistance.meanDistance(points, family, context),
                        target,
                        target / family.meanRadius(points.dimension));
            case GRID -> GridSearch.sigma(points, family, target, context);
        };
    }
}
