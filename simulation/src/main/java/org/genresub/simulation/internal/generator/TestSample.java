package org.genresub.simulation.internal.generator;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.internal.evaluation.Evaluation;

/** A large sample that stands for the population. It is drawn only if no exact error is known, and then once. */
final class TestSample implements DataGenerator.Truth {
    private final Supplier<Dataset> rows;

    TestSample(Supplier<Dataset> sample) {
        rows = Suppliers.memoize(sample::get);
    }

    @Override
    public double error(Predictor model, Loss loss) {
        return Evaluation.meanLoss(model, loss, rows.get());
    }
}
