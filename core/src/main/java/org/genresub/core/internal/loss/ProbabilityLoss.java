package org.genresub.core.internal.loss;

import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.RowLoss;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.support.Checks;

/** The losses of predicted class probabilities. */
public enum ProbabilityLoss implements RowLoss {
    BRIER {
        @Override
        public double ofRow(WeightedRows rows, int row) {
            int classes = rows.sample().classes().size();
            double sum = 0;
            for (int c = 0; c < classes; c++) {
                double miss = rows.probability(row, c) - (rows.target(row) == c ? 1 : 0);
                sum += miss * miss;
            }
            return classes == 2 ? sum / 2 : sum;
        }
    },
    LOG {
        @Override
        public double ofRow(WeightedRows rows, int row) {
            return -Math.log(Math.max(Math.ulp(1.0), Math.min(1, rows.probability(row, (int) rows.target(row)))));
        }
    };

    @Override
    public boolean needsProbabilities() {
        return true;
    }

    @Override
    public Loss forSample(Dataset sample) {
        Checks.task(sample, Task.CLASSIFICATION, "A loss of probabilities", "Use the squared or absolute loss.");
        return this;
    }
}
