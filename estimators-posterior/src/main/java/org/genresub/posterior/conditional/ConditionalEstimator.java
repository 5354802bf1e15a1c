package org.genresub.posterior.conditional;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.FittedLaw;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Integrator;
import org.genresub.core.Integrators;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.Metric;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Problem;
import org.genresub.core.SmoothingMeasure;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.evaluation.ExpectedLoss;
import org.genresub.core.internal.interval.Level;
import org.genresub.core.internal.run.MetricEstimates;
import org.genresub.core.internal.run.Sharing;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.Copies;
import org.genresub.core.internal.warning.SampleWarnings;
import org.genresub.core.internal.warning.SmoothingLimits;
import org.genresub.posterior.conditional.internal.interval.ConditionalInterval;
import org.genresub.posterior.conditional.internal.pool.Hardness;
import org.genresub.posterior.conditional.internal.pool.Pool;
import org.genresub.posterior.conditional.internal.pool.PoolLoss;
import org.genresub.posterior.conditional.internal.pool.Sharpening;
import org.jspecify.annotations.Nullable;

/**
 * Generalized resubstitution under {@link SmoothingMeasure#conditional}: x is drawn from a kernel at x_i, and y from a
 * predictive law at the drawn x. A sample's {@linkplain Dataset#unlabelled unlabelled rows} take the place of the draws.
 * It adds an interval for the true error, and warns of samples on which it is known to be unreliable. The model is
 * asked for one set of predictions, which serves the loss and every metric.
 */
public final class ConditionalEstimator implements ErrorEstimator {
    /** The default budget of predictions, which leaves an integration error far below the interval's width. */
    public static final int DEFAULT_POINTS = 4096; // cost

    /** In a wide table the default budget shrinks, so that the draws hold about so many numbers at most. */
    private static final int MOST_NUMBERS = 8_000_000; // cost

    private final KernelEstimator kernel;
    private final PredictiveLaw law;
    private final Integrator integrator;
    private final SmoothingMeasure measure;

    private ConditionalEstimator(KernelEstimator kernel, PredictiveLaw law, Integrator integrator) {
        this.kernel = kernel;
        this.law = law;
        this.integrator = integrator;
        measure = SmoothingMeasure.conditional(kernel, law);
    }

    /** Returns the estimator for numbers and for classes, with {@link LifelikeKernels} and {@link StackedLaw}. */
    public static ConditionalEstimator of() {
        return of(LifelikeKernels.of(), StackedLaw.of(), Integrators.auto(DEFAULT_POINTS));
    }

    /** Returns the estimator made of these parts. The interval's coverage was measured with the default ones. */
    public static ConditionalEstimator of(KernelEstimator kernel, PredictiveLaw law, Integrator integrator) {
        return new ConditionalEstimator(kernel, law, integrator);
    }

    @Override
    public Estimate estimate(Problem problem, Context context) {

        Answered answered = answered(problem, context);
        PoolLoss loss = PoolLoss.of(answered.pool, answered.points, problem.loss(), context);
        Estimate estimate = answered.byIntegrator
                ? loss.estimate()
                : loss.correct(GeneralizedResubstitution.of(measure, integrator).estimate(problem, context));
        estimate = estimate.withInterval(
                ConditionalInterval.ofLoss(problem, answered.rows, estimate, loss.unguarded(), Level.of(context)));
        return described(estimate, answered);
    }

    private Estimate described(Estimate estimate, Answered answered) {
        String rows = answered.pool.isReal()
                ? "the unlabelled rows with drawn outcomes"
                : kernel.equals(LifelikeKernels.of()) ? "artificial rows that resemble the table's" : "artificial rows";
        String description = Words.GENERALIZED_RESUBSTITUTION
                + " with genresub's conditional measure, which tests the model on " + rows;
        return estimate.withDetails(answered.details)
                .withDetail("above_law", answered.aboveLaw)
                .withParts(
                        List.of(new Estimate.Part(this, Estimate.Rows.ARTIFICIAL, description, 1, answered.aboveLaw)));
    }

    @Override
    public Estimate estimate(Problem problem, Metric given, Context context) {
        Metric metric = MetricEstimates.ready(problem, given);
        if (metric.loss().isPresent()) {
            return MetricEstimates.of(this, problem, metric, context);
        }
        Answered answered = answered(problem, context);

        WeightedRows rows = metric.needsProbabilities() && problem.sample().task() == Task.CLASSIFICATION
                ? context.shared(
                        WeightedRows.class,
                        c -> Sharpening.spread(answered.points, answered.pool.laws()),
                        answered.points)
                : answered.rows;
        Estimate estimate = described(Estimate.of(metric.of(rows)), answered);
        return ConditionalInterval.ofMetric(
                        metric,
                        rows,
                        estimate.value(),
                        answered.points.size(),
                        Level.of(context),
                        context.derive("interval").random())
                .map(estimate::withInterval)
                .orElse(estimate);
    }

    @Override
    public Optional<WeightedRows> rows(Problem problem, Context context) {
        return Optional.of(answered(problem, context).rows);
    }

    @Override
    public Optional<EmpiricalMeasure> measure(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return Optional.of(measure.fit(problem, context));
    }

    @Override
    public boolean handles(Trait trait) {
        return switch (trait) {
            case WEIGHTS, TIMES, GROUPS, UNLABELLED_ROWS -> true;
            case GAPS, VECTOR_TARGET -> measure.handles(trait);
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConditionalEstimator that
                && measure.equals(that.measure)
                && integrator.equals(that.integrator);
    }

    @Override
    public int hashCode() {
        return Objects.hash(measure, integrator);
    }

    /**
     * A pool with one model's answers.
     *
     * @param points its points
     * @param rows the same, with each law spread into targets
     * @param byIntegrator whether they are this estimator's integrator's, or real rows
     */
    private record Answered(
            Pool pool,
            WeightedRows points,
            WeightedRows rows,
            boolean byIntegrator,
            double aboveLaw,
            Map<String, Object> details) {}

    private Answered answered(Problem problem, Context context) {
        Traits.require(this, problem.sample());
        return context.shared(
                Answered.class,
                shared -> answer(problem, Sharing.of(shared)),
                this,
                problem.sample(),
                problem.model(),
                kernel.usesProblem() ? problem.loss() : "");
    }

    private Answered answer(Problem problem, Context context) {
        Dataset sample = problem.sample();
        boolean real = sample.has(Trait.UNLABELLED_ROWS);
        EmpiricalMeasure fitted =
                (real ? SmoothingMeasure.conditional(KernelEstimator.none(), law) : measure).fit(problem, context);
        SmoothingLimits.warn(problem, fitted, real || kernel.movesLabels(), context);
        SampleWarnings.warnOfSize(sample, context);
        Copies.warning(sample, context).ifPresent(context::warn);
        Integrator standard =
                Integrators.auto(Math.max(2, Math.min(DEFAULT_POINTS, MOST_NUMBERS / sample.dimension())));
        Integrator chosen = integrator.equals(Integrators.auto(DEFAULT_POINTS)) ? standard : integrator;
        EmpiricalMeasure.Factors parts = fitted.factors().orElseThrow();
        FittedLaw fittedLaw = parts.law().orElseThrow();
        Optional<Hardness> hardness =
                real ? Optional.empty() : Hardness.of(law, fittedLaw, sample, context.derive("law"));
        Optional<Pool> own = real
                ? Optional.of(context.shared(
                        Pool.class, shared -> Pool.unlabelled(sample, fittedLaw, shared), sample, fittedLaw))
                : drawn(sample, parts.kernels(), fittedLaw, hardness, chosen, context);
        Pool pool = own.orElseGet(() -> drawn(sample, parts.kernels(), fittedLaw, hardness, standard, context)
                .orElseThrow());
        WeightedRows points = pool.ask(problem.model());
        Map<String, Object> details = new LinkedHashMap<>(own.map(Pool::details).orElse(Map.of()));
        details.putAll(fitted.details());

        return new Answered(
                pool,
                points,
                ExpectedLoss.spread(points, pool.laws()),
                own.isPresent(),
                PoolLoss.shareAboveLaw(points, pool.laws()),
                details);
    }

    private static Optional<Pool> drawn(
            Dataset sample,
            Kernels kernels,
            FittedLaw law,
            Optional<Hardness> hardness,
            Integrator integrator,
            Context context) {
        return Arrays.stream(context.shared(
                        Pool[].class,
                        shared -> Pool.drawn(sample, kernels, law, hardness, integrator, shared).stream()
                                .toArray(Pool[]::new),
                        sample,
                        kernels,
                        law,
                        hardness,
                        integrator))
                .findFirst();
    }
}
