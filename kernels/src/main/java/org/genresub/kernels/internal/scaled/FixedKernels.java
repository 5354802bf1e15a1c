package org.genresub.kernels.internal.scaled;

import java.util.Arrays;
import java.util.Map;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Kernels;
import org.genresub.kernels.Scale;
import org.genresub.kernels.internal.space.FilledKernels;
import org.genresub.kernels.internal.space.KernelCoordinates;

/** K = σ²I for a given σ. */
public record FixedKernels(Scale scale, double sigma) implements FilledKernels {
    @Override
    public Kernels fitComplete(Dataset sample, Context context) {
        double[] widths = new double[sample.rows()];
        Arrays.fill(widths, sigma);
        return Kernels.gaussian(
                KernelCoordinates.spherical(sample, scale, context).shape().widenedBy(widths), Map.of("sigma", sigma));
    }
}
