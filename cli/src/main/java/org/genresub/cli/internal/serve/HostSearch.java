package org.genresub.cli.internal.serve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.assessment.internal.search.Contest;
import org.genresub.assessment.internal.search.Contest.Standing;
import org.genresub.assessment.internal.search.TableScorer;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.Split;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Failures;
import org.genresub.predictors.worker.internal.Message;

/** A search among the host's candidates. Each metric has a contest, and that of the first says who gets folds. */
final class HostSearch {
    private final HostScorer table;
    private final int count;
    private final List<TableScorer> scorers;
    private final List<Contest> contests;

    HostSearch(HostScorer table, Message request) {
        this.table = table;
        count = Integer.parseInt(request.requiredText("candidates"));
        scorers = table.scorer().forEachQuantity();
        List<Split> own = request.text("folds")
                .map(folds -> table.scorer().folds(Integer.parseInt(folds)))
                .orElseGet(() -> HostSplits.read(request, table.scorer().sample()));
        contests =
                scorers.stream().map(scorer -> new Contest(scorer, count, own)).toList();
    }

    Message start() {
        return new Message("result")
                .with("folds_all", contests.get(0).foldsAll())
                .with("signs", JsonOutput.of(scorers.stream().map(TableScorer::sign)));
    }

    Message enter(Message request, UnaryOperator<String> spelling) {
        int candidate = candidate(request);
        double[] scores = new double[contests.size()];
        Arrays.fill(scores, Double.NaN);
        return forEachMetric(spelling, k -> scores[k] = contests.get(k).enter(candidate, table.model(request, k)))
                .with("scores", scores);
    }

    Message fold(Message request, UnaryOperator<String> spelling) {
        int candidate = candidate(request);
        List<Split> splits = contests.get(0).splits();
        int[] tested = splits.stream()
                .flatMapToInt(split -> Arrays.stream(split.test()))
                .toArray();
        double[] scores = new double[contests.size() * splits.size()];
        Arrays.fill(scores, Double.NaN);
        return forEachMetric(spelling, k -> {
                    contests.get(k).fail(candidate);
                    WeightedRows rows = table.heldOut(request, tested, k);
                    contests.get(k).fold(candidate, rows);
                    int from = 0;
                    for (int s = 0; s < splits.size(); s++) {
                        int[] part = IntStream.range(from, from + splits.get(s).test().length)
                                .toArray();
                        double[] weights =
                                Arrays.stream(part).mapToDouble(rows::weight).toArray();
                        scores[k * splits.size() + s] = scorers.get(k).scoreOf(rows.select(part, weights));
                        from += part.length;
                    }
                })
                .with("scores", scores);
    }

    Message standings(Message request) {
        request.texts("failed").forEach(one -> contests.forEach(contest -> contest.fail(Integer.parseInt(one))));
        Contest first = contests.get(0);
        List<Integer> wanted = first.wanted();
        Message answer = new Message("result").with("wanted", JsonOutput.of(wanted));
        if (!wanted.isEmpty()) {
            return HostSplits.write(answer, first.splits());
        }
        List<Optional<Standing>> all = contests.stream()
                .flatMap(contest -> IntStream.range(0, count).mapToObj(contest::standing))
                .toList();
        return answer.with("note", first.note())
                .with("scores", column(all, Standing::score))
                .with("errors", column(all, Standing::error));
    }

    private static double[] column(List<Optional<Standing>> all, ToDoubleFunction<Standing> value) {
        return all.stream()
                .mapToDouble(one -> one.map(value::applyAsDouble).orElse(Double.NaN))
                .toArray();
    }

    /** A metric that has no figure for a candidate costs only that one. */
    private Message forEachMetric(UnaryOperator<String> spelling, IntConsumer work) {
        List<Map<String, Object>> failures = new ArrayList<>();
        for (int k = 0; k < contests.size(); k++) {
            try {
                work.accept(k);
            } catch (GenresubException e) {
                failures.add(Map.of("metric", k, "message", spelling.apply(Failures.describe(e))));
            }
        }
        return new Message("result").with("failures", JsonOutput.of(failures));
    }

    private int candidate(Message request) {
        int candidate = Integer.parseInt(request.requiredText("candidate"));
        if (candidate < 0 || candidate >= count) {
            throw new BadInputException(
                    "There is no candidate " + candidate + ". They run from 0 to " + (count - 1) + ".");
        }
        return candidate;
    }
}
