package org.genresub.posterior.conditional.internal.stack;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.internal.learn.Ridge;
import org.genresub.core.internal.math.Triangles;
import org.genresub.posterior.conditional.internal.gp.GpMember;
import org.genresub.posterior.conditional.internal.shape.Survey;

/**
 * A ridge regression that joins the law of a wide table of numbers. In spectra and the like the target lies along
 * directions in which the rows barely vary, which only a line with a small penalty finds. It speaks of y by its place in
 * the observed range.
 */
final class LinearMember {
    /** As shares of the number of columns. */
    private static final double[] PENALTIES = {1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1, 10}; // judgement

    /** Its prior share, and the firmness of that. */
    private static final double SHARE = 0.1; // judgement

    private static final double FIRMNESS = 10; // judgement

    private final Ridge ridge;

    private final double share;
    private final double[][] heldOutMix;
    private final double errorRatio;

    /** Takes each row's place, and the held-out prediction of it by the other members. */
    LinearMember(Survey survey, double[] places, double[][] others) {

        int d = survey.coordinates().dimension();
        ridge = Collections.min(
                Ridge.onFeatures(
                        Triangles.transpose(survey.points()),
                        new double[][] {places},
                        DoubleStream.generate(() -> 1).limit(places.length).toArray(),
                        true,
                        Arrays.stream(PENALTIES).map(penalty -> penalty * d).toArray()),
                Comparator.comparingDouble(fit -> squares(places, Stacking.column(fit.heldOut()[0]))));
        double[][] heldOut = Stacking.column(
                Arrays.stream(ridge.heldOut()[0]).map(GpMember::bounded).toArray());
        double[][] targets = Stacking.column(places);
        share = Stacking.share(targets, others, heldOut, survey.weights(), SHARE, FIRMNESS);
        heldOutMix = Stacking.mix(others, heldOut, share);
        double without = squares(places, others);
        errorRatio = without > 0 ? Math.min(1, squares(places, heldOutMix) / without) : 1;
    }

    private static double squares(double[] places, double[][] means) {
        return IntStream.range(0, places.length)
                .mapToDouble(row -> Math.pow(places[row] - means[row][0], 2))
                .sum();
    }

    /** Each row's held-out prediction, mixed with the others'. */
    double[][] heldOutMix() {
        return heldOutMix;
    }

    /** The share of the others' held-out squared error that the mix leaves. */
    double errorRatio() {
        return errorRatio;
    }

    /** Mixes the others' prediction with its own, at a point in the survey's coordinates. */
    double mix(double others, double[] point) {
        return others + share * (GpMember.bounded(ridge.at(point)[0]) - others);
    }
}
