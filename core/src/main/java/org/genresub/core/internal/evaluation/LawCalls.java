package org.genresub.core.internal.evaluation;

import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;

/** Calls a fitted law, and works out what its distributions leave unsaid. */
public final class LawCalls {
    /** Moments are sums over the quantiles at so many normal scores, which reach this far to each side. */
    private static final int NODES = 160;

    private static final double REACH = 6;

    /** Halvings that find where one class ends, to 1e-12. */
    private static final int HALVINGS = 40;

    private LawCalls() {}

    /** The laws at some points, in one call. */
    public static Distribution[] at(FittedLaw law, double[] points, int dimension) {
        Cancellation.check();
        List<Distribution> laws = law.atAll(points, dimension);
        if (laws.size() != points.length / dimension) {
            throw new BadInputException("The law's atAll returned " + Words.count(laws.size(), "distribution") + " for "
                    + Words.count(points.length / dimension, "point") + ". It must return one for each.");
        }
        return laws.toArray(Distribution[]::new);
    }

    /** The law with class probabilities, or for a number with moments. If it gives none, they come from its quantiles. */
    public static Distribution completed(Distribution law, Dataset sample, int row) {
        if (sample.task() == Task.CLASSIFICATION) {
            if (law.classProbabilities().isPresent()) {
                ExpectedLoss.checked(law.classProbabilities().get(), sample);
                return law;
            }
            return Distribution.ofClasses(shares(law, sample, row));
        }
        return law.moments().isPresent() ? law : Distribution.of(moments(law, sample, row), law::quantile);
    }

    private static double[] shares(Distribution law, Dataset sample, int row) {
        double[] shares = new double[sample.classes().size()];
        double start = 0;
        for (int c = 0; c < shares.length && start < 1; c++) {
            double low = start;
            double high = 1;
            for (int step = 0; step < HALVINGS; step++) {
                double middle = Math.min((low + high) / 2, Math.nextDown(1.0));
                boolean within = Evaluation.drawnTarget(law.quantile(middle), sample, row) <= c;
                low = within ? middle : low;
                high = within ? high : middle;
            }
            shares[c] = (high == 1 ? 1 : low) - start;
            start = high == 1 ? 1 : low;
        }
        return shares;
    }

    private static Distribution.Moments moments(Distribution law, Dataset sample, int row) {
        double[] values = new double[NODES];
        double[] weights = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            double score = REACH * (2 * (k + 0.5) / NODES - 1);
            values[k] = Evaluation.drawnTarget(law.quantile(Normal.cdf(score)), sample, row);
            weights[k] = Normal.density(score);
        }
        return new Distribution.Moments(Stats.mean(values, weights), Math.pow(Stats.spread(values, weights), 2));
    }
}
