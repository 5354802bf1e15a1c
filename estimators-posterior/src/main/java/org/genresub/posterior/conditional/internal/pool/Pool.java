package org.genresub.posterior.conditional.internal.pool;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.EmpiricalMeasure;
import org.genresub.core.FittedLaw;
import org.genresub.core.Integrator;
import org.genresub.core.Kernels;
import org.genresub.core.Predictor;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.draw.DrawnRows;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.table.RowText;
import org.genresub.core.internal.text.Failures;
import org.genresub.posterior.conditional.internal.shape.Survey;

/** Points that stand for new rows, each with a weight, a law of its target and the sample's row that it is nearest to or came from. */
public final class Pool {
    /** A larger table has draws around a random choice of so many rows, and so many unlabelled rows are used. */
    private static final int MOST_ROWS = 8192; // cost

    private final Dataset sample;
    private final int[] origins;
    private final double[] points;
    private final double[] weights;
    private final Distribution[] laws;
    private final boolean real;
    private final Map<String, Object> details;

    private Pool(
            Dataset sample,
            int[] origins,
            double[] points,
            FittedLaw law,
            Optional<Hardness> hardness,
            boolean real,
            String method,
            Context context) {
        this.sample = sample;
        this.origins = origins;
        this.points = points;
        this.real = real;
        details = method.equals("exact")
                ? Map.of("integration", method)
                : ImmutableMap.of("integration", method, "points", (long) origins.length);
        laws = LawCalls.at(law, points, sample.dimension());
        context.forEach(laws.length, k -> laws[k] = LawCalls.completed(laws[k], sample, origins[k]));
        double[] given = Arrays.stream(origins).mapToDouble(sample::weight).toArray();
        double total = Stats.mean(given) * given.length;
        weights = hardness.map(wanted -> wanted.matched(this::point, laws, given, context))
                .orElseGet(
                        () -> Arrays.stream(given).map(weight -> weight / total).toArray());
    }

    /** Draws at the integrator's points, or nothing if it gives none. They are matched to any {@link Hardness}. */
    public static Optional<Pool> drawn(
            Dataset sample,
            Kernels kernels,
            FittedLaw law,
            Optional<Hardness> hardness,
            Integrator integrator,
            Context context) {
        int[] rows = choose(sample.rows(), context);
        int cube = kernels.cubeDimension();
        return (cube == 0
                        ? Optional.of(new Integrator.Points(Stats.range(rows.length), new double[0], "exact"))
                        : integrator.points(rows.length, cube, context.derive("integrator")))
                .map(chosen -> {
                    int[] origins =
                            Arrays.stream(chosen.rows()).map(k -> rows[k]).toArray();
                    EmpiricalMeasure moving =
                            EmpiricalMeasure.of(new EmpiricalMeasure.Factors(kernels, Optional.empty(), false));
                    return new Pool(
                            sample,
                            origins,
                            DrawnRows.of(sample, moving, origins, chosen.u(), context).points,
                            law,
                            hardness,
                            false,
                            chosen.method(),
                            context);
                });
    }

    /** The sample's unlabelled rows. Each has the weight of the sample's row that is nearest to it. */
    public static Pool unlabelled(Dataset sample, FittedLaw law, Context context) {
        double[][] all = sample.unlabelled();
        double[][] rows = Arrays.stream(choose(all.length, context))
                .mapToObj(row -> all[row])
                .toArray(double[][]::new);
        Survey survey = Survey.of(sample, context.derive("law"));
        Survey.Nearest[] nearest = new Survey.Nearest[rows.length];
        context.forEach(rows.length, k -> nearest[k] = survey.nearest(rows[k]));
        Remoteness.warn(survey, rows, nearest, context);
        return new Pool(
                sample,
                Arrays.stream(nearest).mapToInt(Survey.Nearest::row).toArray(),
                Doubles.concat(rows),
                law,
                Optional.empty(),
                true,
                "unlabelled",
                context);
    }

    private static int[] choose(int count, Context context) {
        return count <= MOST_ROWS
                ? Stats.range(count)
                : Arrays.copyOf(context.derive("rows").random().permutation(count), MOST_ROWS);
    }

    private double[] point(int k) {
        return Arrays.copyOfRange(points, k * sample.dimension(), (k + 1) * sample.dimension());
    }

    /** The points with the model's answers, under weights that sum to 1. Their targets mean nothing. */
    public WeightedRows ask(Predictor model) {
        try {
            return Evaluation.answer(model, sample, origins, points, true).select(Stats.range(origins.length), weights);
        } catch (RuntimeException e) {
            Cancellation.check();
            throw real ? atUnlabelledRows(model, e) : e;
        }
    }

    /** The usual message would call the points artificial, and advise unlabelled rows. */
    private RuntimeException atUnlabelledRows(Predictor model, RuntimeException usual) {
        double[] predictions;
        try {
            predictions = model.predictAll(points, sample.dimension());
        } catch (RuntimeException e) {
            return Failures.prefixed(
                    "The model failed on the unlabelled rows. Mend or remove those that it cannot take. It said: ", e);
        }
        for (int k = 0; k < Math.min(predictions.length, origins.length); k++) {
            if (!Evaluation.isTarget(predictions[k], sample)) {
                return new BadInputException("The model returned " + predictions[k] + " for the unlabelled row "
                        + RowText.features(sample, point(k)) + ". It must return " + Evaluation.describeTargets(sample)
                        + ": mend the model, or remove that row.");
            }
        }
        return usual;
    }

    /** The law of the target at each point. Not a copy. */
    public Distribution[] laws() {
        return laws;
    }

    /** Whether the points are real rows. */
    public boolean isReal() {
        return real;
    }

    public Map<String, Object> details() {
        return details;
    }
}
