package org.genresub.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Problem;
import org.genresub.core.internal.evaluation.GatheredCalls;
import org.genresub.core.internal.text.Failures;

/** Runs a plan. All models and estimators get one context, so they share draws, folds and fitted kernels. */
final class Assessor implements AutoCloseable {
    private final Plan plan;
    private final Context context;
    private final List<Learner> learners = new ArrayList<>();

    Assessor(Plan plan, Context context) {
        this.plan = plan;
        this.context = context;
    }

    /** The outcomes by model, then target, then estimator. Defaults that need a refit which cannot be done are left out. */
    List<Outcome> run() {
        Loss loss = plan.loss().create();
        plan.samples().forEach(loss::forSample);
        plan.models().forEach(model -> learners.add(model.part().create()));
        List<ErrorEstimator> estimators =
                plan.estimators().stream().map(choice -> choice.part().create()).toList();
        List<Outcome> outcomes = new ArrayList<>();
        for (int m = 0; m < learners.size(); m++) {
            Choice<Learner> model = plan.models().get(m);
            Learner learner = learners.get(m);
            if (!learner.canRefit() && plan.samples().size() > 1) {
                throw new BadInputException("The model " + model.label()
                        + " was fitted elsewhere and gives one prediction a row. Give it one --target.");
            }
            Map<Choice<ErrorEstimator>, ErrorEstimator> usable = new LinkedHashMap<>();
            for (int e = 0; e < estimators.size(); e++) {
                if (!plan.recommends()
                        || learner.canRefit()
                        || !estimators.get(e).refits()) {
                    usable.put(plan.estimators().get(e), estimators.get(e));
                }
            }
            for (Dataset sample : plan.samples()) {
                String prefix = plan.prefix(model, sample);
                outcomes.addAll(assess(
                        sample,
                        model,
                        learner,
                        loss,
                        usable,
                        context.withWarningsTo(warning -> context.warn(prefix + warning))));
            }
        }
        return outcomes;
    }

    private static List<Outcome> assess(
            Dataset sample,
            Choice<Learner> model,
            Learner learner,
            Loss loss,
            Map<Choice<ErrorEstimator>, ErrorEstimator> estimators,
            Context context) {
        Problem problem;
        try {
            Context quiet = context.withWarningsTo(warning -> {});
            List<Consumer<Problem>> uses = estimators.values().stream()
                    .<Consumer<Problem>>map(estimator -> p -> estimator.estimate(p, quiet))
                    .toList();
            problem = GatheredCalls.prepare(Problem.fit(sample, learner, loss, context), uses);
        } catch (RuntimeException e) {
            return estimators.keySet().stream()
                    .map(choice -> new Outcome(
                            sample, model, choice, Optional.empty(), Optional.empty(), Optional.of(e), List.of()))
                    .toList();
        }
        List<Outcome> outcomes = new ArrayList<>();
        estimators.forEach((choice, estimator) -> {
            List<String> warnings = new ArrayList<>();
            try {
                Estimate estimate = estimator.estimate(
                        problem, context.withWarningsTo(((Consumer<String>) warnings::add).andThen(context::warn)));

                outcomes.add(new Outcome(
                        sample,
                        model,
                        choice,
                        Optional.of(problem),
                        Optional.of(estimate),
                        Optional.empty(),
                        estimator.refits() ? List.of() : warnings));
            } catch (RuntimeException e) {
                outcomes.add(new Outcome(
                        sample, model, choice, Optional.of(problem), Optional.empty(), Optional.of(e), List.of()));
            }
        });
        return outcomes;
    }

    /** Frees the models, after which their problems can no longer predict. */
    @Override
    public void close() {
        learners.forEach(this::close);
    }

    private void close(Learner learner) {
        if (learner instanceof AutoCloseable resource) {
            try {
                resource.close();
            } catch (Exception e) {
                context.warn("The model could not be closed: " + Failures.describe(e));
            }
        }
    }
}
