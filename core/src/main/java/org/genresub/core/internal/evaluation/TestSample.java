package org.genresub.core.internal.evaluation;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;

/** A large sample that stands for the population. It is drawn only if no exact error is known, and then once. */
public final class TestSample implements DataGenerator.Truth {
    private final Supplier<Dataset> rows;
    private final BiFunction<Predictor, Loss, OptionalDouble> exact;

    public TestSample(Supplier<Dataset> sample) {
        this(sample, (model, loss) -> OptionalDouble.empty());
    }

    /** With a closed form for some models and losses. */
    public TestSample(Supplier<Dataset> sample, BiFunction<Predictor, Loss, OptionalDouble> exact) {
        rows = Suppliers.memoize(sample::get);
        this.exact = exact;
    }

    @Override
    public double error(Predictor model, Loss loss) {
        return exact.apply(model, loss).orElseGet(() -> Evaluation.meanLoss(model, loss, rows.get()));
    }

    @Override
    public Optional<Dataset> testSample() {
        return Optional.of(rows.get());
    }
}
