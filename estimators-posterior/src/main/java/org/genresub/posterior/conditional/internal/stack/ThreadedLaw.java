package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;

/** A law that answers a batch on the threads of the context that it was fitted in. */
public record ThreadedLaw(FittedLaw law, Context context) implements FittedLaw {
    @Override
    public Distribution at(double[] x) {
        return law.at(x);
    }

    @Override
    public List<Distribution> atAll(double[] points, int dimension) {
        Distribution[] laws = new Distribution[points.length / dimension];
        context.forEach(
                laws.length, k -> laws[k] = law.at(Arrays.copyOfRange(points, k * dimension, (k + 1) * dimension)));
        return Arrays.asList(laws);
    }

    @Override
    public Optional<Distribution> heldOut(int row) {
        return law.heldOut(row);
    }

    @Override
    public Map<String, Object> details() {
        return law.details();
    }
}
