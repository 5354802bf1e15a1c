package org.genresub.assessment.internal.plan;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;

/**
 * What will run: for each model and each of its targets, the estimators in order. All targets have the same ones.
 *
 * @param commonFooting whether some of the models to be ranked cannot be refitted. An estimator that can do without refits,
 *     or without probabilities that some model lacks, then gets them from none, so that it judges all alike. So it does in a search that refits none.
 */
public record Plan(List<ForModel> models, boolean commonFooting, Effort effort) {
    /**
     * What is spent on which models, by their labels. Only a search spares any.
     *
     * @param refitted those that the default estimators may refit
     * @param compared those that get all the comparisons that were asked for
     */
    public record Effort(Predicate<String> refitted, Predicate<String> compared) {
        static final Effort FULL = new Effort(label -> true, label -> true);
        static final Effort LEAST = new Effort(label -> false, label -> false);
    }

    /** Those of all models, in order. */
    public List<ForTarget> targets() {
        return models.stream().flatMap(model -> model.targets().stream()).toList();
    }

    /** One model, as it was asked for. */
    public record ForModel(NamedPart<Learner> model, List<ForTarget> targets) {}

    /**
     * One fit of a model, and what is done with it.
     *
     * @param name what tells this model and target from the others; empty if there are none
     * @param refits whether its refits may serve the default estimators
     * @param leftOut the reason for each default estimator that does not run, by its label
     * @param omissions sentences on those that are left out whichever comparisons are asked for
     */
    public record ForTarget(
            String name,
            Dataset sample,
            Learner learner,
            ModelSource source,
            boolean refits,
            List<Step> steps,
            Map<String, String> leftOut,
            List<String> omissions,
            boolean drawsPicture) {}

    /** Where a model comes from, which says what may be wrong with its refits. */
    public enum ModelSource {
        /** A registered learner fits it here. */
        BUILT_IN,
        /** The caller's own learner fits it here. */
        OWN,
        /** It was fitted beforehand, and its learner answers for the sample with that fit. */
        FITTED
    }

    /** * One estimator.
     *
     * @param metrics what it estimates besides the mean loss
     * @param shown whether the plain text speaks of it
     */
    public record Step(
            EstimatorProfile profile,
            NamedPart<ErrorEstimator> estimator,
            List<Quantity> metrics,
            KeptRows rows,
            boolean shown) {}

    /** Which of an estimator's rows are kept, for plots, checks and the difference between two models. */
    public enum KeptRows {
        NONE,
        HELD_OUT,
        ARTIFICIAL
    }
}
