package org.genresub.assessment.internal.findings;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.assessment.internal.agenda.Contender;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Problem;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/**
 * One model on one target, and what the estimators said of it.
 *
 * @param refits whether the model could be fitted again
 * @param leftOut for each reason, the labels of the default estimators that it rules out
 * @param realLosses the loss of each of {@link #realRows}, kept because a loss may live in a program that has ended
 */
public record Fit(
        Choice<Learner> model,
        Dataset sample,
        boolean refits,
        Attempt<Problem> problem,
        List<Finding> findings,
        Map<String, List<String>> leftOut,
        Optional<Attempt<ModelPicture>> picture,
        ImmutableDoubleArray realLosses) {
    public Optional<Finding> finding(Contender contender) {
        return findings.stream()
                .filter(finding -> finding.contender().equals(contender))
                .findFirst();
    }

    /** The first finding whose rows are real ones that a refit did not see. */
    public Optional<Finding> heldOut() {
        return findings.stream()
                .filter(finding -> finding.contender().estimator().refits()
                        && finding.rows().isPresent())
                .findFirst();
    }

    /** The model's answers at its own rows, unless it failed. */
    public Optional<WeightedRows> trainingRows() {
        return problem.value().map(Problem::rows);
    }

    /** What tells this model and target from the others on the agenda; nothing if there are none. */
    public String name(Agenda agenda) {
        return agenda.samples.size() == 1
                ? agenda.models.size() > 1 ? model.label() : ""
                : (agenda.models.size() > 1 ? model.label() + " for " : "") + sample.targetName();
    }

    /** Real rows with the model's answers: held-out ones where there are any, and else its own. */
    public Optional<WeightedRows> realRows() {
        return heldOut().flatMap(Finding::rows).or(this::trainingRows);
    }

    Fit withRealLosses(double[] losses) {
        return new Fit(model, sample, refits, problem, findings, leftOut, picture, ImmutableDoubleArray.copyOf(losses));
    }
}
