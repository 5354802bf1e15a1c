package org.genresub.core.internal.loss;

import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Task;
import org.genresub.core.support.Checks;

/** The size of the residual as a share of the target's. */
public record RelativeError() implements Loss {
    @Override
    public double of(double target, double prediction) {
        return Math.abs(target - prediction) / Math.max(Math.abs(target), Math.ulp(1.0));
    }

    @Override
    public Loss forSample(Dataset sample) {
        Checks.task(sample, Task.REGRESSION, "The metric mape", "Choose another metric.");
        for (int row = 0; row < sample.rows(); row++) {
            if (sample.y(row) == 0) {
                throw new BadInputException("mape has no value, since " + sample.targetName() + " is 0 in row "
                        + sample.rowNumber(row) + ". Use mae.");
            }
        }
        return this;
    }
}
