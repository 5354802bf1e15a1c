package org.genresub.kernels.internal.scaled;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.internal.math.MomentEquation;
import org.genresub.core.internal.math.PointSet;
import org.genresub.core.internal.math.Stats;
import org.genresub.kernels.Scale;
import org.genresub.kernels.internal.space.KernelCoordinates;

/** The moment equation over a user's one-parameter family of kernels. */
public record FamilyMoments(Scale scale, BiFunction<Dataset, Double, Kernels> family) implements KernelEstimator {
    @Override
    public Kernels fit(Dataset sample, Context context) {
        KernelCoordinates.requireNeighbours(sample);
        KernelCoordinates frame = KernelCoordinates.spherical(sample, scale, context);
        if (frame.rank() == 0) {
            return KernelEstimator.none().fit(sample, context);
        }
        PointSet points = new PointSet(frame.of(Stats.range(sample.rows())), frame.rank());
        double target = points.meanNeighbourDistance(context);
        if (target == 0) {
            throw new BadInputException(
                    "Every row has an exact copy, so no parameter above 0 solves the moment equation. Remove the copies or use a fixed kernel.");
        }
        int[] rowOfPoint = new int[points.size()];
        for (int row = 0; row < sample.rows(); row++) {
            rowOfPoint[points.pointOfRow[row]] = row;
        }
        int[] centres = NoiseDistance.centres(points);
        int cube = family.apply(sample, target).cubeDimension();
        double[] u = NoiseDistance.uniforms(centres.length, cube, context);
        DoubleUnaryOperator meanDistance = parameter -> {
            Kernels kernels = family.apply(sample, parameter);
            return MomentEquation.meanDistance(points, centres, context, (k, z) -> {
                int row = rowOfPoint[centres[k]];
                double[] x = sample.x(row);
                kernels.move(row, Arrays.copyOfRange(u, k * cube, (k + 1) * cube), x);
                frame.apply(x, z, 0);
            });
        };
        return family.apply(sample, NoiseDistance.solve(meanDistance, target, target));
    }
}
