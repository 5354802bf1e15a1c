package org.genresub.posterior.conditional.internal.stack;

import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;

/** A fitted law that knows what it says at real rows that it has not seen, so that draws can be matched to them. */
public interface MatchableLaw extends FittedLaw {
    /** The law at a point, and a few numbers that tell how hard the point is. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Forecast(Distribution law, double[] signs) {}

    Forecast forecast(double[] x);

    /** The weighted mean of the signs over the sample's rows, each held out. */
    double[] heldOutSigns();

    @Override
    default Distribution at(double[] x) {
        return forecast(x).law();
    }
}
