package org.genresub.simulation.internal;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;

/** A large sample that stands for the population. It is drawn only if no exact error is known, and then once. */
final class TestSample implements DataGenerator.Truth {
    private final Supplier<DataGenerator.Truth> truth;

    TestSample(Supplier<Dataset> sample) {
        truth = Suppliers.memoize(() -> DataGenerator.Truth.onTestSample(sample.get()));
    }

    @Override
    public double error(Predictor model, Loss loss) {
        return truth.get().error(model, loss);
    }
}
