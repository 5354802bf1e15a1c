package org.genresub.posterior.conditional.internal.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.genresub.core.Dataset;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.posterior.conditional.Samples;
import org.junit.jupiter.api.Test;

class SettingsClimbTest {
    /** Central differences of the likelihood that the Metropolis chain uses are the reference. */
    @Test
    void theSlopesAreThoseOfTheLikelihood() {
        Dataset sample = Samples.normal(23, 4, 1, (x, noise) -> x[0] * x[1] + noise);
        GpInputs.Points points = GpInputs.of(sample).points();
        ColumnGroups groups = new ColumnGroups(new int[] {0, 1, 1, 2});
        double[] settings = {-1, 0.3, -1.5, 0.2, -0.7, 0.1, 0.6, 0.4, -0.2, 0.1};
        ToDoubleFunction<double[]> likelihood = at -> {
            Covariance covariance = new Covariance(at, groups);
            return Cholesky.logLikelihood(
                    GpFit.factor(covariance, covariance.embed(points), covariance.noise(), sample.targets()));
        };
        double[] slopes =
                SettingsClimb.likelihoodSlopes(settings, points, groups, new double[][] {sample.targets()}, 1);
        for (int k = 0; k < settings.length; k++) {
            double[] up = settings.clone();
            double[] down = settings.clone();
            up[k] += 1e-4;
            down[k] -= 1e-4;
            assertThat(slopes[k])
                    .isCloseTo((likelihood.applyAsDouble(up) - likelihood.applyAsDouble(down)) / 2e-4, within(1e-5));
        }
    }
}
