package org.genresub.kernels.internal.scaled;

import java.util.List;
import java.util.Optional;
import org.genresub.kernels.Scale;

/** The choices behind K = σ²Σ. With no matrix, Σ is the sample covariance if {@code whiten} is set and the identity if not. */
public record KernelSettings(
        Scale scale, boolean whiten, Optional<List<List<Double>>> matrix, Family family, Optional<Boolean> perClass) {}
