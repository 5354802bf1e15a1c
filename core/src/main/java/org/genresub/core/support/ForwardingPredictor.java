package org.genresub.core.support;

import java.util.Optional;
import java.util.OptionalInt;
import org.genresub.core.FittedLaw;
import org.genresub.core.LinearRule;
import org.genresub.core.Predictor;
import org.genresub.core.WeightedRows;

/**
 * A model that passes every call to another. A wrapper that extends it keeps each ability of that model, including those
 * of later releases. One that changes the answers must override every method that gives or describes them.
 *
 * @since 1.2.0
 */
public abstract class ForwardingPredictor implements Predictor {
    /** The model behind this one. */
    protected final Predictor inner;

    /** Wraps a model. */
    protected ForwardingPredictor(Predictor inner) {
        this.inner = inner;
    }

    @Override
    public double predict(double[] x) {
        return inner.predict(x);
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        return inner.predictAll(points, dimension);
    }

    @Override
    public Optional<double[]> probabilities(double[] points, int dimension) {
        return inner.probabilities(points, dimension);
    }

    @Override
    public OptionalInt polynomialDegree() {
        return inner.polynomialDegree();
    }

    @Override
    public Optional<LinearRule> linearRule() {
        return inner.linearRule();
    }

    @Override
    public Optional<FittedLaw> law() {
        return inner.law();
    }

    @Override
    public boolean prefersFewCalls() {
        return inner.prefersFewCalls();
    }

    @Override
    public Optional<WeightedRows> outOfBag() {
        return inner.outOfBag();
    }
}
