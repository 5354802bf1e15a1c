package org.genresub.testkit.internal.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.EmpiricalMeasure.Factors;
import org.genresub.core.Estimate;
import org.genresub.core.Integrand;
import org.genresub.core.Integrator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Normal;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;
import org.genresub.testkit.internal.probe.Expect;
import org.genresub.testkit.internal.probe.PlainModel;
import org.genresub.testkit.internal.probe.Samples;

/**
 * The promises of an {@link Integrator}. The integral that it must accept has a closed form: a linear model under
 * Gaussian kernels on the first two numeric columns, with the squared or the zero-one loss.
 */
final class IntegratorContract implements Contract<Integrator> {
    /** A standard error that comes from eight randomisations is exceeded this many times once in 10,000. */
    private static final double ERRORS_ALLOWED = 8;

    private static final int SEEDS = 8;

    /** The share of the integral by which a rule with few nodes may miss it, and may overstate its error. */
    private static final double COARSEST = 0.05;

    @Override
    public Fitted fit(Integrator part, Dataset sample, Predictor model, Context context) {
        return EstimatorContract.observe(integrate(part, sample, model, gaussian(sample, 1), context), sample);
    }

    @Override
    public void addChecks(Map<String, Consumer<Integrator>> checks, Samples samples) {
        Dataset sample = samples.ordinary();
        PlainModel model = PlainModel.of(sample);
        checks.put("gives each row its own loss where nothing is drawn", part -> {
            double[] contributions = integrate(part, sample, model, gaussian(sample, 0), Samples.context())
                    .contributions();
            Expect.that(
                    contributions.length == sample.rows(), "Return Estimate.ofContributions, with one for each row.");
            for (int row = 0; row < sample.rows(); row++) {
                double loss = PlainModel.loss(sample).of(sample.y(row), model.predict(sample.x(row)));
                Expect.close(
                        contributions[row],
                        loss,
                        1e-9 * loss,
                        "The cube has no dimensions, but row " + (row + 1) + " did not get its loss");
            }
        });
        double sd =
                Math.sqrt(Arrays.stream(reaches(sample, model)).map(r -> r * r).sum());
        double truth = closedForm(sample, model, sd * sd, z -> Normal.cdf(z / sd));
        checks.put(
                "is within its stated error for Gaussian kernels",
                part -> accurate(integrate(part, sample, model, gaussian(sample, 1), Samples.context()), truth));
        checks.put("is near the closed form whatever error it states", part -> {
            double[] values = repeats(part, sample, model).stream()
                    .mapToDouble(Estimate::value)
                    .toArray();
            Expect.close(
                    Stats.mean(values),
                    truth,
                    ERRORS_ALLOWED * Stats.sd(values) / Math.sqrt(SEEDS) + COARSEST * truth,
                    "Its mean over " + SEEDS + " seeds is far from the closed form");
        });
        checks.put("does not overstate its error", part -> {
            List<Estimate> repeats = repeats(part, sample, model);
            double stated = repeats.stream()
                    .mapToDouble(Estimate::integrationError)
                    .average()
                    .orElseThrow();
            double actual = repeats.stream()
                    .mapToDouble(estimate -> Math.abs(estimate.value() - truth))
                    .average()
                    .orElseThrow();
            Expect.that(
                    stated <= ERRORS_ALLOWED * actual + COARSEST * truth,
                    "It states an error of " + Numbers.rounded(stated, 3) + ", but misses the closed form by only "
                            + Numbers.rounded(actual, 3) + ".");
        });
        checks.put("is within its stated error for another measure, or refuses it", part -> {
            double[] widths = widths(sample, 1);
            int column = Stats.argMax(reaches(sample, model));
            double reach = reaches(sample, model)[column];
            EmpiricalMeasure uniform =
                    EmpiricalMeasure.of(1, (row, u, point) -> point[column] += widths[column] * (2 * u[0] - 1));
            Expect.unlessRefused(() -> integrate(part, sample, model, uniform, Samples.context()))
                    .ifPresent(estimate -> accurate(
                            estimate,
                            closedForm(
                                    sample,
                                    model,
                                    reach * reach / 3,
                                    z -> Math.max(0, Math.min(1, (z + reach) / (2 * reach))))));
        });
    }

    /** The kernel adds symmetric noise of this variance and distribution function to the model's linear score. */
    private static double closedForm(Dataset sample, PlainModel model, double variance, DoubleUnaryOperator cdf) {
        Loss loss = PlainModel.loss(sample);
        double[] integrals = new double[sample.rows()];
        Arrays.setAll(integrals, row -> {
            double score = model.line().score(sample.x(row));
            double y = sample.y(row);
            return sample.task() == Task.REGRESSION
                    ? loss.of(y, score) + variance
                    : cdf.applyAsDouble(score) * loss.of(y, 1) + cdf.applyAsDouble(-score) * loss.of(y, 0);
        });
        return Stats.mean(integrals);
    }

    private static List<Estimate> repeats(Integrator part, Dataset sample, Predictor model) {
        return IntStream.range(0, SEEDS)
                .mapToObj(seed -> integrate(
                        part,
                        sample,
                        model,
                        gaussian(sample, 1),
                        Samples.context().derive(seed)))
                .toList();
    }

    private static void accurate(Estimate estimate, double truth) {
        Expect.close(
                estimate.value(),
                truth,
                ERRORS_ALLOWED * estimate.integrationError() + 1e-9 * truth,
                "It states an error of " + Numbers.rounded(estimate.integrationError(), 3)
                        + ", but is far from the closed form");
    }

    private static Estimate integrate(
            Integrator part, Dataset sample, Predictor model, EmpiricalMeasure measure, Context context) {
        return part.integrate(Integrand.of(Problem.of(sample, model, PlainModel.loss(sample)), measure), context);
    }

    private static EmpiricalMeasure gaussian(Dataset sample, double scale) {
        Kernels kernels = Kernels.gaussian(KernelMatrices.diagonal(sample.rows(), widths(sample, scale)));
        return EmpiricalMeasure.of(new Factors(kernels, Optional.empty(), false));
    }

    private static double[] widths(Dataset sample, double scale) {
        double[] widths = new double[sample.dimension()];
        IntStream.range(0, widths.length)
                .filter(j -> !sample.isIndicator(j))
                .limit(2)
                .forEach(j -> widths[j] = scale * Stats.sd(sample.column(j)));
        return widths;
    }

    /** How far one kernel width along each column moves the model's score. */
    private static double[] reaches(Dataset sample, PlainModel model) {
        double[] widths = widths(sample, 1);
        double[] slopes = model.line().weights();
        return IntStream.range(0, widths.length)
                .mapToDouble(j -> Math.abs(widths[j] * slopes[j]))
                .toArray();
    }
}
