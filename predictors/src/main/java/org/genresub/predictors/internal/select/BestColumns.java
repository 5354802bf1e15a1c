package org.genresub.predictors.internal.select;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.FittedLaw;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.core.internal.columns.ColumnChoice;
import org.genresub.core.internal.columns.ColumnRanking;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.support.ForwardingLearner;
import org.genresub.core.support.Gaps;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.BatchPredictor;

/**
 * Fits a model to the k columns that tell most about the target alone. The choice is part of the fit, so an estimator
 * that refits makes it again without the rows that it holds out. Each label of a text feature counts as a column.
 */
final class BestColumns extends ForwardingLearner implements AutoCloseable {
    private final int count;

    BestColumns(int count, Learner inner) {
        super(inner);
        this.count = count;
    }

    @Override
    protected Learner around(Learner other) {
        return new BestColumns(count, other);
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        if (!inner.canRefit()) {
            throw new BadInputException(
                    "best-columns must fit its model to the columns that it chooses, which cannot be done for one fitted elsewhere. Assess that model alone.");
        }
        if (sample.dimension() <= count) {
            return inner.fit(sample, context);
        }
        Dataset filled = Gaps.filled(sample);
        Standardiser scaling = Standardiser.of(filled);
        double[][] rows = new double[sample.rows()][sample.dimension()];
        for (int row = 0; row < rows.length; row++) {
            scaling.apply(filled.x(row), 0, rows[row]);
        }
        int[] kept = ColumnRanking.best(count, rows, ColumnRanking.targets(sample), Stats.weights(sample));
        Arrays.sort(kept);
        ColumnChoice choice = new ColumnChoice(kept, sample.dimension());
        Predictor model = inner.fit(choice.of(sample), context);
        return new BatchPredictor(sample) {
            @Override
            protected double[] predictChecked(double[] points, int dimension) {
                return model.predictAll(choice.of(points), count);
            }

            @Override
            public Optional<double[]> probabilities(double[] points, int dimension) {
                return model.probabilities(choice.of(points), count);
            }

            @Override
            public Optional<FittedLaw> law() {
                return model.law().map(law -> x -> law.at(choice.of(x)));
            }

            @Override
            public OptionalInt polynomialDegree() {
                return model.polynomialDegree();
            }

            @Override
            public boolean prefersFewCalls() {
                return model.prefersFewCalls();
            }
        };
    }

    /** The row that is left out would have helped to choose the columns. */
    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        return sample.dimension() <= count ? inner.leaveOneOutPredictions(sample, context) : Optional.empty();
    }

    /** A vector target is declined, so that each of its entries gets columns of its own. */
    @Override
    public boolean handles(Trait trait) {
        return (trait == Trait.WEIGHTS || trait == Trait.GAPS) && inner.handles(trait);
    }

    @Override
    public void close() {
        Failures.closeAll(List.of(inner), "Closing the model of best-columns failed: ");
    }
}
