package org.genresub.posterior.conditional.internal.stack;

import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.internal.math.Stats;
import org.genresub.posterior.conditional.internal.gp.GpInputs;
import org.genresub.posterior.conditional.internal.shape.Survey;

/** Random trees of a sample's classes. The stacked law has them as a member, and they tell for any law how hard a point is. */
public record ClassTrees(Survey survey, GpInputs inputs, RandomTrees trees) {
    public static ClassTrees of(Survey survey, Context context) {
        return context.shared(
                ClassTrees.class,
                shared -> {
                    GpInputs inputs = GpInputs.of(survey, shared);
                    double[][] indicators = Stacking.indicators(survey.rows());
                    return new ClassTrees(
                            survey,
                            inputs,
                            new RandomTrees(
                                    inputs.points().warped(),
                                    indicators,
                                    indicators,
                                    survey.weights(),
                                    shared.derive("trees")));
                },
                survey.rows());
    }

    /** The sum of the squared shares of the classes at a point. */
    public double sureness(double[] x) {
        double[] shares = trees.means(inputs.at(survey.coordinates().of(x)).warped());
        return Stats.dot(shares, shares);
    }

    /** Its weighted mean over the rows, each held out. */
    public double heldOutSureness() {
        return Stats.mean(
                IntStream.range(0, survey.rows().rows())
                        .mapToDouble(row -> Stats.dot(trees.heldOut(row), trees.heldOut(row)))
                        .toArray(),
                survey.weights());
    }
}
