package org.genresub.assessment.internal.findings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Choice;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.GenresubException;
import org.genresub.core.Learner;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;

/** All that an assessment found, and the views of it that every output needs. It holds no live model. */
public final class Findings {
    public final Agenda agenda;
    public final List<Choice<Learner>> models;
    public final List<Fit> fits;
    public final List<Warning> warnings;
    public final Optional<ModelRanking> ranking;
    private final Map<Dataset, Baseline> baselines;

    Findings(Agenda agenda, List<Fit> fits, Map<Dataset, Baseline> baselines, List<Warning> warnings) {
        this.agenda = agenda;
        this.fits = fits;
        this.baselines = baselines;
        this.warnings = warnings;
        models = fits.stream().map(Fit::model).distinct().toList();
        ranking = ModelRanking.of(agenda, totals());
    }

    public Findings only(Choice<Learner> model) {
        return new Findings(agenda, fits(model), baselines, warnings);
    }

    public List<Fit> fits(Choice<Learner> model) {
        return fits.stream().filter(fit -> fit.model().equals(model)).toList();
    }

    public Baseline baseline(Dataset sample) {
        return Objects.requireNonNull(baselines.get(sample));
    }

    /** By model and then estimator, in the order asked for. */
    public List<Total> totals() {
        return models.stream().flatMap(model -> totals(model).stream()).toList();
    }

    public List<Total> totals(Choice<Learner> model) {
        List<Fit> own = fits(model);
        return agenda.contenders.stream()
                .map(contender -> new Total(
                        model,
                        contender,
                        own.stream()
                                .flatMap(fit -> fit.finding(contender).stream())
                                .toList()))
                .filter(total -> total.parts().size() == own.size())
                .toList();
    }

    /** The first estimator that may lead and gave a result. */
    public Optional<Total> lead(Choice<Learner> model) {
        return totals(model).stream()
                .filter(total ->
                        total.contender().mayLead() && total.firstFailure().isEmpty())
                .findFirst();
    }

    /** The lead's finding for one target, if the lead is a recommendation. */
    public Optional<Finding> recommended(Fit fit) {
        return lead(fit.model()).filter(total -> agenda.recommends()).flatMap(total -> fit.finding(total.contender()));
    }

    public boolean isRecommended(Total total) {
        return agenda.recommends()
                && lead(total.model())
                        .filter(lead -> lead.contender().equals(total.contender()))
                        .isPresent();
    }

    /** Failures of what was asked for by name, and those that leave a model no recommendation; one for each cause. */
    public List<GenresubException> failures() {
        Map<List<String>, GenresubException> failures = new LinkedHashMap<>();
        for (Fit fit : fits) {
            String target = agenda.samples.size() > 1 ? " for " + fit.sample().targetName() : "";
            Optional<Finding> lead = recommended(fit);
            BiConsumer<String, Attempt<?>> add = (subject, attempt) -> attempt.failure()
                    .ifPresent(cause -> failures.putIfAbsent(
                            List.of(fit.model().label(), attempt.reason()),
                            Failures.prefixed(subject + target + ": ", cause)));
            add.accept("The model " + fit.model().label(), fit.problem());
            for (Finding finding : fit.findings()) {
                if (!agenda.recommends()
                        || (lead.isPresent()
                                ? lead.get().contender().equals(finding.contender())
                                : finding.contender().mayLead())) {
                    finding.attempts().forEach((quantity, attempt) -> {
                        if (quantity.named()) {
                            add.accept(
                                    finding.contender().label() + " on the model "
                                            + fit.model().label()
                                            + (quantity.isLoss()
                                                    ? " with the loss " + agenda.loss.spec()
                                                    : " for the metric " + quantity.label()),
                                    attempt);
                        }
                    });
                }
            }
        }
        return List.copyOf(failures.values());
    }

    void requireAnEstimate() {
        if (fits.stream()
                .flatMap(fit -> fit.findings().stream())
                .allMatch(finding -> finding.estimate().isEmpty())) {
            throw noAnswer();
        }
    }

    /** The first failure, with the others suppressed in it. */
    public GenresubException noAnswer() {
        List<GenresubException> failures = failures();
        GenresubException first = failures.isEmpty()
                ? new BadInputException("No estimator can be recommended for this model and table. Name one with "
                        + Setting.of("estimator") + ".")
                : failures.get(0);
        failures.stream().skip(1).forEach(first::addSuppressed);
        return first;
    }
}
