package org.genresub.core;

import java.util.Arrays;

/**
 * A loss that sees the whole row, so that it can depend on x, on class probabilities or on a vector of targets.
 *
 * <pre>{@code
 * RowLoss perUnit = (rows, i) -> Math.abs(rows.target(i) - rows.prediction(i)) / rows.x(i, 0);
 * }</pre>
 *
 * @since 1.1.0
 */
@FunctionalInterface
@SuppressWarnings(
        "FunctionalInterfaceMethodChanged") // The two methods take different arguments, so no lambda fits both.
public interface RowLoss extends Loss {
    /** Returns the loss of one of the rows. The row's weight is applied afterwards. */
    double ofRow(WeightedRows rows, int row);

    @Override
    default double[] ofRows(WeightedRows rows) {
        double[] losses = new double[rows.size()];
        Arrays.setAll(losses, row -> ofRow(rows, row));
        return losses;
    }

    @Override
    default boolean needsRows() {
        return true;
    }

    /** Refuses, since a target and a prediction are not enough. */
    @Override
    default double of(double target, double prediction) {
        throw new BadInputException(
                "This loss needs whole rows, but a part gave it only a target and a prediction. Use another estimator, such as conditional or cv.");
    }
}
