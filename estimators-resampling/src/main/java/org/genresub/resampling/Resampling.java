package org.genresub.resampling;

import org.genresub.core.ErrorEstimator;
import org.genresub.core.Problem;
import org.genresub.core.Splitter;
import org.genresub.core.support.Checks;
import org.genresub.resampling.internal.split.KFold;
import org.genresub.resampling.internal.split.RandomSplits;

/**
 * The estimators that refit the model, for a problem made by {@link Problem#fit}. They keep the rows of a group together
 * and stratify classes. The splits depend on the sample and the seed alone, so models are compared on the same ones.
 */
public final class Resampling {
    private Resampling() {}

    /** Returns cross-validation, which pools the held-out losses of all folds and repeats. It gives an interval. If the
     * rows have times, it cuts the later half into {@code folds} blocks and tests each on a fit to all earlier rows, once. */
    public static ErrorEstimator crossValidation(int folds, int repeats) {
        return resampled(kFold(folds, repeats));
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
        Checks.between("bootstrap's resamples", resamples, 1, 100_000);
        return rule == BootstrapRule.OPTIMISM ? new Optimism(resamples) : new Bootstrap(rule, resamples);
    }

    /**
     * Returns the splits of {@link #crossValidation}.
     *
     * @since 1.1.0
     */
    public static Splitter kFold(int folds, int repeats) {
        return new KFold(Checks.atLeast("cv's folds", folds, 2), Checks.between("cv's repeats", repeats, 1, 10_000));
    }

    /**
     * Returns {@code count} independent splits, each of which tests a random {@code fraction} of the rows.
     *
     * @since 1.1.0
     */
    public static Splitter randomSplits(int count, double fraction) {
        return new RandomSplits(
                Checks.between("The count of random splits", count, 1, 100_000),
                Checks.fraction("The fraction to test on", fraction));
    }

    /**
     * Returns cross-validation on any splits: the mean over the tested rows of each one's mean held-out loss, with the same interval.
     *
     * @since 1.1.0
     */
    public static ErrorEstimator resampled(Splitter splitter) {
        return new Resampled(splitter);
    }

    /**
     * Returns the mean of J splits' mean losses, with the interval ± t(J − 1) · sd · √(1/J + n_test/n_train), where sd is
     * that of the J means. See Nadeau and Bengio (2003), <i>Inference for the Generalization Error</i>.
     *
     * @since 1.1.0
     */
    public static ErrorEstimator correctedT(Splitter splitter) {
        return new CorrectedT(splitter);
    }

    /**
     * Returns {@link #correctedT} for the loss and for any metric, which is taken in each split by itself and then averaged,
     * as scikit-learn's {@code cross_val_score} has it.
     *
     * @since 1.2.0
     */
    public static ErrorEstimator splitMeans(Splitter splitter) {
        return new SplitMeans(splitter);
    }

    /**
     * Returns the mean of the splits' mean losses, with the interval ± z · σ. The sample is halved R times, the same
     * mean is taken in each half, as m₁ and m₂, and σ² = Σ(m₁ − m₂)²/(2R). See Nadeau and Bengio (2003).
     *
     * @param splitter splits the sample and each half
     * @param halvings R
     * @since 1.1.0
     */
    public static ErrorEstimator conservativeZ(Splitter splitter, int halvings) {
        return new ConservativeZ(splitter, Checks.between("conservative-z's halvings", halvings, 1, 10_000));
    }

    /**
     * Returns nested cross-validation, with the interval ± z · SE. See Bates, Hastie and Tibshirani (2021),
     * <i>Cross-validation: what does it estimate and how well does it do it?</i>
     *
     * <p>For each of K outer folds, the other folds are cross-validated. With a = (inner mean − outer mean)² and b = the
     * variance of the outer mean, SE² = (K − 1)/K · mean(a − b), held between s²/n and K · s²/n, where s is the standard
     * deviation of the inner losses. Inner fits lack two folds, so the value is carried on to a fit that lacks none: inner
     * mean − (1 + (K − 2)/K) · (inner mean − outer mean).
     *
     * @param splitter gives K ≥ 3 folds that test each row once, and any repeats of that
     * @since 1.1.0
     */
    public static ErrorEstimator nestedCrossValidation(Splitter splitter) {
        return new NestedCrossValidation(splitter);
    }
}
