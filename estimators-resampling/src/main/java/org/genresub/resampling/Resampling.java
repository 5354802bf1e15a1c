package org.genresub.resampling;

import org.genresub.core.ErrorEstimator;
import org.genresub.core.Problem;
import org.genresub.core.support.Checks;

/**
 * The estimators that refit the model, for a problem made by {@link Problem#fit}. They keep the rows of a group together
 * and stratify classes. The splits depend on the sample and the seed alone, so models are compared on the same ones.
 */
public final class Resampling {
    private Resampling() {}

    /** Returns cross-validation, which pools the held-out losses of all folds and repeats. It gives a 90 % interval. If the
     * rows have times, it cuts the later half into {@code folds} blocks and tests each on a fit to all earlier rows, once. */
    public static ErrorEstimator crossValidation(int folds, int repeats) {
        return new CrossValidation(
                Checks.atLeast("cv's folds", folds, 2), Checks.between("cv's repeats", repeats, 1, 10_000));
    }

    /** Returns cross-validation that leaves out one row, or one group, at a time. Least squares needs no refit for it. */
    public static ErrorEstimator leaveOneOut() {
        return new LeaveOneOut();
    }

    /** Returns the mean loss on a random {@code fraction} of the rows, of the model fitted to the others. */
    public static ErrorEstimator holdout(double fraction) {
        return new Holdout(Checks.fraction("holdout's fraction", fraction));
    }

    /** Returns a bootstrap estimator. A resample that leaves nothing out is skipped, and counted in the details. */
    public static ErrorEstimator bootstrap(BootstrapRule rule, int resamples) {
        return new Bootstrap(rule, Checks.between("bootstrap's resamples", resamples, 1, 100_000));
    }
}
