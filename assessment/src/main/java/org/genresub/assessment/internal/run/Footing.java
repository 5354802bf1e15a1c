package org.genresub.assessment.internal.run;

import java.util.List;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Problem;

/**
 * What an estimator may know of one model.
 *
 * @param whole for an estimator that must refit
 * @param withProbabilities for a figure that needs them
 * @param plain for any other
 */
record Footing(Problem whole, Problem withProbabilities, Problem plain) {
    static Footing own(Problem problem) {
        return new Footing(problem, problem, problem);
    }

    /** Refits only for an estimator that cannot do without. */
    static Footing withoutRefits(Problem problem) {
        Problem fixed =
                problem.learner().isEmpty() ? problem : Problem.of(problem.sample(), problem.model(), problem.loss());
        return new Footing(problem, fixed, fixed);
    }

    /** No refits, and no probabilities unless all the rivals give them. */
    static Footing common(Problem problem, List<Problem> rivals) {
        Problem fixed = withoutRefits(problem).plain;
        if (!problem.rows().hasProbabilities()
                || rivals.stream().allMatch(rival -> rival.rows().hasProbabilities())) {
            return new Footing(problem, fixed, fixed);
        }

        return new Footing(
                problem, fixed, Problem.of(problem.sample(), Rewired.labelsOnly(problem.model()), problem.loss()));
    }

    Problem of(ErrorEstimator estimator, boolean needsProbabilities) {
        return estimator.refits() ? whole : needsProbabilities ? withProbabilities : plain;
    }
}
