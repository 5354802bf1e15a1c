package org.genresub.assessment.internal.search;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.assessment.Scorer;
import org.genresub.assessment.internal.compare.Membership;
import org.genresub.assessment.internal.plan.Request;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.assessment.internal.run.Thresholded;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.interval.ErrorScale;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.table.FreeText;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.plugin.Kind;
import org.jspecify.annotations.Nullable;

/** The table's work for one figure. Nothing is done until it is needed, since a search with groups needs only the folds. */
public final class TableScorer implements Scorer {
    final Dataset sample;
    final Loss loss;
    final Quantity quantity;
    final Context context;
    final ResolvedRequest resolved;

    private final ErrorEstimator estimator;
    private final ErrorEstimator drawing;
    private final Supplier<Replay> replay;
    private final Set<Warning> told = ConcurrentHashMap.newKeySet();

    public TableScorer(Request given) {
        if (given.samples.size() > 1 || !given.models.isEmpty() || given.estimators.size() > 1) {
            throw new BadInputException(
                    "A scorer is for one target and one estimator, and is given its models one at a time. Leave out the others.");
        }
        resolved = new ResolvedRequest(given);
        sample = resolved.samples.get(0);
        loss = resolved.loss.part();
        quantity = requireDirection(resolved.quantities.get(0));
        replay = Suppliers.memoize(this::prepare);
        estimator = resolved.firstEstimator();
        drawing = resolved.recommends() ? resolved.create(Kind.ESTIMATOR, "conditional") : estimator;
        context = Context.seeded(given.seed)
                .withThreads(given.threads)
                .withLevel(given.level)
                .withSharedWork()
                .withWarningHandler(warning -> {
                    if (told.add(warning)) {
                        given.warnings.accept(warning);
                    }
                });
        resolved.warnings.forEach(context::warn);
    }

    private TableScorer(TableScorer table, Quantity other) {
        resolved = table.resolved;
        sample = table.sample;
        loss = table.loss;
        quantity = requireDirection(other);
        replay = table.replay;
        estimator = table.estimator;
        drawing = table.drawing;
        context = table.context;
    }

    private static Quantity requireDirection(Quantity quantity) {
        if (quantity.metric().filter(metric -> metric.ideal().isPresent()).isPresent()) {
            throw new BadInputException("Neither a higher nor a lower " + quantity.label()
                    + " is better, so it cannot be a score. Choose another metric.");
        }
        return quantity;
    }

    /** A scorer for each figure of the request, in its order. They share the table's work. */
    public List<TableScorer> forEachQuantity() {
        return resolved.quantities.stream()
                .map(one -> new TableScorer(this, one))
                .toList();
    }

    /** So many folds, which respect groups and times. */
    public List<Split> folds(int count) {
        return List.copyOf(
                resolved.create(Kind.SPLITTER, "k-fold(folds=" + count + ")").splits(sample, context));
    }

    /** The plain score of one fold's rows, or NaN if it has none, as for an AUC of one class. */
    public double scoreOf(WeightedRows rows) {
        try {
            return sign()
                    * quantity.metric()
                            .map(metric -> metric.forSample(sample).of(rows))
                            .orElseGet(() -> Evaluation.meanLoss(loss, rows));
        } catch (BadInputException noValue) {
            return Double.NaN;
        }
    }

    /** A rehearsal with a constant model does all that ignores the model. */
    private Replay prepare() {
        FreeText.refuse(sample);
        Replay asked = new Replay(sample);
        Problem problem = Problem.of(
                sample, asked.recorder(), sample.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne());
        problem.rows();
        EstimatorRun.job(estimator).run(problem, context.forOneModel().withWarningHandler(ofTheConstant -> {}));
        return asked;
    }

    /** The table's own rows and then the artificial points, one after another. A model is asked about nothing else. */
    public double[] points() {
        return replay.get().points();
    }

    /** The model with these answers at the {@link #points}: the probabilities, if it has any, point after point. */
    public Predictor answering(double[] predictions, double @Nullable [] probabilities) {
        return replay.get().model(predictions, probabilities);
    }

    public Dataset sample() {
        return sample;
    }

    /** 1 if a higher figure is better, and else −1. */
    public int sign() {
        return quantity.metric().filter(Metric::higherIsBetter).isPresent() ? 1 : -1;
    }

    @Override
    public double score(Predictor model) {
        return sign() * estimate(model).value();
    }

    @Override
    public Estimate estimate(Predictor model) {
        return estimate(problem(model), context.forOneModel());
    }

    Estimate estimate(Problem problem, Context own) {
        var unused = replay.get();
        return job(estimator).run(problem, own);
    }

    /** The artificial rows with a model's answers. */
    WeightedRows drawn(Problem problem, Context own) {
        return drawing.rows(problem, own)
                .orElseThrow(() -> new BadInputException(
                        "This estimator makes no rows. Leave out " + Setting.of("estimator") + "."));
    }

    /** The figure of rows that refits did not see. */
    Estimate ofHeldOut(WeightedRows rows) {
        Level level = Level.of(context);
        Metric metric = quantity.metric()
                .map(given -> HeldOutEstimates.forTestedRows(given.forSample(sample), rows))
                .orElse(null);
        Problem problem = Problem.of(sample, Replay.inTurn(rows), loss);
        if (metric != null && metric.loss().isEmpty()) {
            return HeldOutEstimates.ofMetric(
                    metric,
                    rows,
                    HeldOutEstimates.units(sample),
                    level,
                    context.derive("metric").random());
        }
        return metric == null
                ? HeldOutEstimates.ofRows(problem, rows, level)
                : MetricEstimates.fromLoss(
                        metric,
                        HeldOutEstimates.ofRows(problem.withLoss(metric.loss().orElseThrow()), rows, level));
    }

    /** A loss is taken to be at least 0. */
    ErrorScale scale() {
        return quantity.metric()
                .map(metric -> ErrorScale.of(metric.forSample(sample)))
                .orElse(new ErrorScale(0, Double.POSITIVE_INFINITY));
    }

    /** The best figure that there can be. */
    double perfect() {
        return sign() > 0 ? scale().greatest() : scale().least();
    }

    /** The model under the caller's threshold. */
    Problem problem(Predictor model) {
        Double threshold = resolved.request.threshold;
        return Problem.of(sample, threshold == null ? model : new Thresholded(model, sample, threshold), loss);
    }

    EstimatorRun.Job<Estimate> job(ErrorEstimator by) {
        return quantity.metric().map(metric -> EstimatorRun.job(by, metric)).orElseGet(() -> EstimatorRun.job(by));
    }

    @Override
    public Dataset artificialRows() {
        FreeText.refuse(sample);
        WeightedRows all = drawn(Problem.of(sample, x -> sample.y(0), loss), context.forOneModel());
        WeightedRows rows = Membership.among(all, row -> all.weight(row) > 0).orElseThrow();
        int d = sample.dimension();
        double[] cells = new double[Math.multiplyExact(rows.size(), d)];
        Arrays.setAll(cells, at -> rows.x(at / d, at % d));
        double[] weights =
                IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
        double mean = Stats.mean(weights);
        return sample.select(IntStream.range(0, rows.size()).map(rows::origin).toArray())
                .withFeatures(sample.features(), cells)
                .withTargets(IntStream.range(0, rows.size())
                        .mapToDouble(rows::target)
                        .toArray())
                .withWeights(Arrays.stream(weights).map(weight -> weight / mean).toArray());
    }
}
