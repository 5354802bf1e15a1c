package org.genresub.assessment.internal.run;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.search.Contest;
import org.genresub.assessment.internal.search.TableScorer;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.run.EstimatorRun;

/**
 * Which of a search's models get real folds, by the rule of a {@link Contest} for each target.
 *
 * @param finalists their labels; if there are any, only they are ranked
 * @param notes how they were found
 * @param failures why some could not be cross-validated, by their labels
 */
record Screening(Set<String> finalists, List<String> notes, Map<String, String> failures) {
    static final Screening NONE = new Screening(Set.of(), List.of(), Map.of());

    static Screening of(ResolvedRequest resolved, List<Fit> fits, Context context) {
        if (!fits.stream().allMatch(fit -> fit.plan().learner().canRefit())) {
            return new Screening(
                    Set.of(),
                    List.of("Not all of the models can be refitted, so all are judged without refits."),
                    Map.of());
        }
        Set<String> finalists = new HashSet<>();
        Set<String> notes = new LinkedHashSet<>();
        Map<String, String> failures = new LinkedHashMap<>();
        int targets = resolved.samples.size();
        for (int t = 0; t < targets; t++) {
            int target = t;
            List<Fit> field = IntStream.range(0, resolved.models.size())
                    .mapToObj(m -> fits.get(m * targets + target))
                    .toList();
            Contest contest = new Contest(new TableScorer(resolved.forScoring(resolved.samples.get(t))), field.size());
            if (contest.foldsAll()) {
                return ofAll(fits, contest.obstacle().orElseThrow());
            }
            if (contest.mayWantFolds()) {
                hold(contest, field, failures, resolved.request.progress, context);
            }
            IntStream.range(0, field.size())
                    .filter(m ->
                            contest.standing(m).filter(Contest.Standing::folded).isPresent())
                    .forEach(m -> finalists.add(field.get(m).model()));
            notes.add(contest.note());
        }
        if (!finalists.isEmpty()) {
            // The reference, and a model that was named by itself, are wanted in the ranking however they fare.
            fits.stream()
                    .map(Fit::model)
                    .filter(label -> !resolved.candidates.contains(label))
                    .forEach(finalists::add);
            finalists.removeAll(failures.keySet().stream()
                    .filter(resolved.candidates::contains)
                    .toList());
        }
        return new Screening(finalists, List.copyOf(notes), failures);
    }

    static Screening ofAll(List<Fit> fits, String reason) {
        return new Screening(
                fits.stream().map(Fit::model).collect(Collectors.toSet()),
                List.of("Every candidate was cross-validated, because " + reason + "."),
                Map.of());
    }

    boolean ranks(String label) {
        return finalists.isEmpty() || finalists.contains(label);
    }

    private static void hold(
            Contest contest,
            List<Fit> field,
            Map<String, String> failures,
            Consumer<String> progress,
            Context context) {
        for (int m = 0; m < field.size(); m++) {
            int candidate = m;
            progress.accept("screening " + field.get(m).model());
            // One that fails here fails in the run too, which tells of it.
            field.get(m)
                    .problem()
                    .value()
                    .ifPresent(
                            problem -> EstimatorRun.attempt(c -> contest.enter(candidate, problem.model()), context));
        }
        for (List<Integer> round = contest.wanted(); !round.isEmpty(); round = contest.wanted()) {
            for (int candidate : round) {
                Fit fit = field.get(candidate);
                progress.accept("cross-validating " + fit.model());
                EstimatorRun.Attempt<Integer> folded = EstimatorRun.attempt(
                        c -> {
                            contest.fold(
                                    candidate, heldOut(fit.problem().value().orElseThrow(), contest.splits(), c));
                            return candidate;
                        },
                        context);
                if (folded.failure().isPresent()) {
                    contest.fail(candidate);
                    failures.put(fit.model(), folded.reason());
                }
            }
        }
    }

    private static WeightedRows heldOut(Problem problem, List<Split> splits, Context context) {
        Dataset sample = problem.sample();
        Learner learner = problem.learner().orElseThrow();
        double[][] predictions = new double[splits.size()][];
        double[][] probabilities = new double[splits.size()][];
        context.forEach(splits.size(), k -> {
            Context own = context.derive("refit")
                    .derive(k)
                    .withThreads(1)
                    .withSharedWork()
                    .withWarningHandler(toldByTheRun -> {});
            Predictor model = learner.fit(sample.select(splits.get(k).train()), own);
            Dataset test = sample.select(splits.get(k).test());
            predictions[k] = Evaluation.predictions(model, test);
            probabilities[k] = Objects.requireNonNullElse(Evaluation.probabilities(model, test), new double[0]);
        });
        return WeightedRows.atRows(
                sample,
                Ints.concat(splits.stream().map(Split::test).toArray(int[][]::new)),
                Doubles.concat(predictions),
                Arrays.stream(probabilities).anyMatch(some -> some.length == 0) ? null : Doubles.concat(probabilities));
    }
}
