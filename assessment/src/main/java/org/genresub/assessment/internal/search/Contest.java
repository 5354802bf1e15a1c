package org.genresub.assessment.internal.search;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.genresub.assessment.internal.checks.Outputs;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.table.FreeText;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Kind;

/**
 * The one rule by which a search scores its candidates. A driver {@linkplain #enter enters} each fitted one, unless {@link #foldsAll},
 * and then gives real folds to those that are {@link #wanted}, until none is.
 *
 * <p>Artificial rows reward a model for resembling the law. That matters once a table is large, or sharp enough for a candidate to beat
 * the law. There the leader gets folds, and so do those that answer unlike any that has them. Each other candidate is corrected as
 * the most similar one with folds was.
 */
public final class Contest {
    public static final int FOLDS = 5;

    /** From so many rows on some candidates get folds; in a sharp table, from fewer. */
    private static final int MANY_ROWS = 2000; // judgement

    private static final int ROWS_IF_SHARP = 500; // judgement

    /** A table is sharp if the leader's squared misses are below this share of a constant's. */
    private static final double SHARP = 0.5; // judgement

    /** This share of the candidates gets folds, and at least so many, a few in each round. */
    private static final double FOLDED_SHARE = 0.25; // cost

    private static final int FEWEST_FOLDED = 4; // judgement
    private static final int ROUND = 4; // cost

    /** How much better than it seems a candidate may be, for its distance from those with folds. */
    private static final double HOPE = 0.5; // judgement

    /** The share of cross-validation in the figure of a candidate with folds. */
    private static final double OF_FOLDS = 0.6; // judgement

    /** Candidates are compared at so many of the table's rows, and as many artificial ones. */
    private static final int COMPARED = 256; // cost

    private final TableScorer scorer;
    private final int count;
    private final Optional<String> obstacle;
    private final Supplier<List<Split>> splits;
    private final Map<Integer, Entry> entries = new TreeMap<>();
    private final Map<Integer, Estimate> folded = new TreeMap<>();
    private final Set<Integer> failed = new HashSet<>();

    /** A figure with no refit, some answers, and the mean squared miss at the artificial rows. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Entry(Estimate figure, double[] answers, double miss) {}

    /**
     * A candidate's result.
     *
     * @param score higher is better
     * @param error its standard error, or NaN
     */
    public record Standing(double score, double error, boolean folded) {}

    /** Candidates are numbered from 0. */
    public Contest(TableScorer scorer, int count) {
        this(scorer, count, List.of());
    }

    /** With the caller's own splits, if there are any, all get folds. */
    public Contest(TableScorer scorer, int count, List<Split> own) {
        this.scorer = scorer;
        this.count = count;
        Dataset sample = scorer.sample;
        obstacle = !own.isEmpty()
                ? Optional.of("splits were given")
                : sample.hasGroups()
                        ? Optional.of("the rows come in groups")
                        : sample.has(Trait.TIMES)
                                ? Optional.of("the rows are in order of time")
                                : FreeText.feature(sample).map(name -> Words.clip(name) + " holds free text");
        splits = Suppliers.memoize(() -> !own.isEmpty()
                ? own
                : List.copyOf(scorer.resolved
                        .create(Kind.SPLITTER, "k-fold(folds=" + FOLDS + ")")
                        .splits(sample, scorer.context)));
    }

    /** Whether every candidate is judged by folds alone, so that none is to be entered. */
    public boolean foldsAll() {
        return obstacle.isPresent();
    }

    /** Whether any candidate could be {@link #wanted}. If not, a driver that has their figures need not enter them. */
    public boolean mayWantFolds() {
        return foldsAll() || scorer.sample.rows() >= ROWS_IF_SHARP;
    }

    /** Why every candidate is judged by folds alone, if it is. */
    public Optional<String> obstacle() {
        return obstacle;
    }

    public List<Split> splits() {
        return splits.get();
    }

    /** Takes a candidate that was fitted to all rows, and returns its score so far. If it throws, the candidate has failed. */
    public synchronized double enter(int candidate, Predictor model) {
        failed.add(candidate);
        // Warnings about one candidate belong to the winner's own answer.
        Context context = scorer.context.forOneModel().withWarningHandler(warning -> {});
        Problem problem = scorer.problem(model);
        Estimate figure = scorer.estimate(problem, context);
        WeightedRows drawn = scorer.drawn(problem, context);
        double[] answers = Stream.of(problem.rows(), drawn)
                .flatMapToDouble(rows -> IntStream.range(0, COMPARED)
                        .map(k -> (int) ((long) k * rows.size() / COMPARED))
                        .boxed()
                        .flatMapToDouble(
                                row -> IntStream.range(0, Outputs.of(rows).width(rows))
                                        .mapToDouble(entry -> Outputs.of(rows).answer(rows, row, entry))))
                .toArray();
        double miss = Outputs.of(drawn).miss(drawn);
        entries.put(candidate, new Entry(figure, answers, miss));
        failed.remove(candidate);
        return scorer.sign() * figure.value();
    }

    /** Takes a candidate's answers at the test rows of all splits. If it throws, the candidate has failed. */
    public synchronized void fold(int candidate, WeightedRows heldOut) {
        failed.add(candidate);
        folded.put(candidate, scorer.ofHeldOut(heldOut));
        failed.remove(candidate);
    }

    /** Notes a candidate that could not be fitted or asked. */
    public synchronized void fail(int candidate) {
        failed.add(candidate);
    }

    /** The candidates that are to get folds next. */
    public synchronized List<Integer> wanted() {
        List<Integer> open = new ArrayList<>(
                alive().filter(candidate -> !folded.containsKey(candidate)).toList());
        if (foldsAll() || open.isEmpty()) {
            return open;
        }
        if (alive().count() < 2 || !needsFolds()) {
            return List.of();
        }
        List<Integer> known =
                new ArrayList<>(alive().filter(folded::containsKey).toList());
        int room = Math.min(ROUND, Math.max(FEWEST_FOLDED, (int) Math.ceil(FOLDED_SHARE * count)) - known.size());
        if (room <= 0) {
            return leader().filter(open::contains).stream().toList();
        }
        Map<Integer, Double> scores = open.stream().collect(Collectors.toMap(candidate -> candidate, this::figure));
        List<Integer> next = new ArrayList<>();
        while (next.size() < room && !open.isEmpty()) {
            Integer best = Collections.max(
                    open,
                    Comparator.comparingDouble(
                            candidate -> hope(candidate, Objects.requireNonNull(scores.get(candidate)), known)));
            open.remove(best);
            known.add(best);
            next.add(best);
        }
        return next;
    }

    private Stream<Integer> alive() {
        return IntStream.range(0, count)
                .boxed()
                .filter(candidate -> !failed.contains(candidate) && (foldsAll() || entries.containsKey(candidate)));
    }

    private boolean needsFolds() {
        int rows = scorer.sample.rows();
        if (rows < ROWS_IF_SHARP) {
            return false;
        }
        WeightedRows own = Problem.of(scorer.sample, x -> 0, scorer.loss).rows();
        return rows >= MANY_ROWS
                || alive().anyMatch(candidate ->
                        entry(candidate).miss < SHARP * Outputs.of(own).spread(own));
    }

    private Entry entry(int candidate) {
        return Objects.requireNonNull(entries.get(candidate));
    }

    /** The mean squared distance between two candidates' answers, as a share of the first's mean squared miss. */
    private double distance(int candidate, int other) {
        return Math.pow(MathArrays.distance(entry(candidate).answers, entry(other).answers), 2)
                / (2 * COMPARED)
                / (entry(candidate).miss + Double.MIN_NORMAL);
    }

    /** The score that a candidate may turn out to have. */
    private double hope(int candidate, double figure, List<Integer> known) {
        double far = Math.min(
                1,
                known.stream()
                        .mapToDouble(other -> distance(candidate, other))
                        .min()
                        .orElse(0));
        double perfect = scorer.perfect();
        return scorer.sign()
                * (Double.isFinite(perfect)
                        ? perfect + (figure - perfect) * (1 - HOPE * far)
                        : figure + scorer.sign() * HOPE * far * Math.abs(figure));
    }

    private double figure(int candidate) {
        if (foldsAll()) {
            return Objects.requireNonNull(folded.get(candidate)).value();
        }
        double own = entry(candidate).figure.value();
        ErrorScale scale = scorer.scale();
        return alive().filter(folded::containsKey)
                .min(Comparator.comparingDouble(other -> other == candidate ? -1 : distance(candidate, other)))
                .map(nearest -> {
                    double drawn = entry(nearest).figure.value();
                    double gap = scale.gap(
                            drawn,
                            scale.mix(
                                    drawn,
                                    Objects.requireNonNull(folded.get(nearest)).value(),
                                    OF_FOLDS));
                    return Double.isFinite(gap) ? scale.move(own, scale.length(own, gap)) : own;
                })
                .orElse(own);
    }

    private Stream<Integer> scored() {
        return alive().filter(candidate -> !foldsAll() || folded.containsKey(candidate));
    }

    /** The first of the best candidates, unless all have failed. */
    public synchronized Optional<Integer> leader() {
        return scored().max(Comparator.comparingDouble(candidate -> scorer.sign() * figure(candidate)));
    }

    /** Nothing for a candidate that has failed. */
    public synchronized Optional<Standing> standing(int candidate) {
        return scored().filter(one -> one == candidate)
                .findFirst()
                .map(one -> new Standing(
                        scorer.sign() * figure(one),
                        (foldsAll() ? Objects.requireNonNull(folded.get(one)) : entry(one).figure)
                                .interval()
                                .map(ends ->
                                        (ends.upper() - ends.lower()) / 2 / new Level(ends.level()).normalQuantile())
                                .orElse(Double.NaN),
                        folded.containsKey(one)));
    }

    /** How the candidates were judged, and why. */
    public synchronized String note() {
        String all = Words.count(count, "candidate");
        return obstacle.map(reason -> "Each of the " + all + " was cross-validated in "
                        + Words.count(splits().size(), "fold") + ", because " + reason + ".")
                .orElseGet(() -> "Each of the " + all + " was fitted once, and judged with no refit."
                        + (folded.isEmpty()
                                ? ""
                                : " On a table this "
                                        + (scorer.sample.rows() >= MANY_ROWS ? "large" : "large and sharp")
                                        + " that can favour one kind of model, so " + folded.size()
                                        + " of them, the best of each kind, also got " + splits().size()
                                        + "-fold cross-validation."));
    }
}
