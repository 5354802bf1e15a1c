package org.genresub.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.math.SemidefiniteRoot;
import org.genresub.kernels.internal.scaled.Family;
import org.genresub.kernels.internal.scaled.KernelSettings;
import org.jspecify.annotations.Nullable;

/** The choices that the chi and moments kernels, K = σ²Σ, have in common. Immutable. */
public final class KernelOptions {
    private final KernelSettings settings;

    private KernelOptions(KernelSettings settings) {
        this.settings = settings;
    }

    /** Returns spherical Gaussian kernels on standardised columns, with one σ for each class if there are classes. */
    public static KernelOptions defaults() {
        return new KernelOptions(
                new KernelSettings(Scale.STANDARD, false, Optional.empty(), new Family.Gaussian(), Optional.empty()));
    }

    /** Returns these options with another scale. */
    public KernelOptions withScale(Scale scale) {
        return new KernelOptions(new KernelSettings(
                scale, settings.whiten(), settings.matrix(), settings.family(), settings.perClass()));
    }

    /** Returns these options with the sample covariance as Σ. Collinear columns then count once. */
    public KernelOptions withCovarianceShape() {
        return new KernelOptions(
                new KernelSettings(settings.scale(), true, Optional.empty(), settings.family(), settings.perClass()));
    }

    /** Returns these options with a positive definite d × d matrix as Σ, in the units that the scale gives. */
    public KernelOptions withShape(double[][] matrix) {
        SemidefiniteRoot.of("The shape matrix", matrix);
        List<List<Double>> rows = Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
        return new KernelOptions(
                new KernelSettings(settings.scale(), false, Optional.of(rows), settings.family(), settings.perClass()));
    }

    /** Returns these options with kernels that are uniform on the ellipsoid {x : xᵀK⁻¹x ≤ 1}. */
    public KernelOptions withUniformBall() {
        return withFamily(new Family.UniformBall());
    }

    /**
     * Returns these options with Student-t kernels of scale matrix K. Under the squared loss, a polynomial of degree p has
     * a finite estimate only with more than 2p degrees of freedom.
     */
    public KernelOptions withStudentT(double degreesOfFreedom) {
        if (!(degreesOfFreedom > 2 && degreesOfFreedom <= 1e6)) {
            throw new BadInputException(
                    "Student-t kernels need above 2 and at most 1e6 degrees of freedom, not " + degreesOfFreedom + ".");
        }
        return withFamily(new Family.StudentT(degreesOfFreedom));
    }

    /** Returns these options with one σ for each class, from that class's points, or with one σ for all.
     * A class with one row takes the σ of all. */
    public KernelOptions withPerClass(boolean perClass) {
        return new KernelOptions(new KernelSettings(
                settings.scale(), settings.whiten(), settings.matrix(), settings.family(), Optional.of(perClass)));
    }

    private KernelOptions withFamily(Family family) {
        return new KernelOptions(new KernelSettings(
                settings.scale(), settings.whiten(), settings.matrix(), family, settings.perClass()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KernelOptions options && settings.equals(options.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode();
    }

    KernelSettings settings() {
        return settings;
    }
}
