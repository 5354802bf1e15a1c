package org.genresub.assessment.internal.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;

/**
 * Asks whether a refit on all rows gives the model that was brought, as nearly as refits give each other. Later refits get
 * other seeds and the rows in another order, so whatever is random in a fit counts as no difference.
 */
public final class RefitComparison {
    /** A fit that chooses among a few settings at random may choose alike several times, so refits that vary get more tries. */
    private static final int MOST_REFITS = 8;

    private static final int MOST_EQUAL_REFITS = 4;
    private static final int MOST_POINTS = 2000;

    /** The nearest refit may be so many times as far from the model as the farthest two are from each other. */
    private static final double MOST_TIMES = 1.5;

    /** Below this share of the training error, a mean squared difference moves no figure. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Single precision stays below this share of the targets' variance. */
    private static final double ROUNDING = 1e-9;

    /** Rounding may tip the class of so many rows. */
    private static final double TIPPED_ROWS = 2.5;

    private final WeightedRows own;
    private final List<WeightedRows> refits = new ArrayList<>();

    private RefitComparison(WeightedRows own) {
        this.own = own;
    }

    /** Gives nothing if the refits are like the model, and else {@code refit-differs}, perhaps with {@code other-rows}. */
    public static List<Warning> warnings(Problem problem, Context context) {
        Dataset sample = problem.sample();
        int[] rows = Arrays.copyOf(
                context.derive("rows").random().permutation(sample.rows()), Math.min(MOST_POINTS, sample.rows()));
        Arrays.sort(rows);
        Dataset some = sample.select(rows);
        RefitComparison atRows = new RefitComparison(
                rows.length == sample.rows() ? problem.rows() : Evaluation.answer(problem.model(), some, true));
        // All models that remember their rows agree at them, so such a one is also asked between them.
        double[] points = Outputs.of(atRows.own).miss(atRows.own) > 0
                ? new double[0]
                : crossed(some, context.derive("points").random());
        Function<Predictor, WeightedRows> between =
                model -> Evaluation.answer(model, some, Stats.range(rows.length), points, true);
        Optional<RefitComparison> atPoints = points.length == 0
                ? Optional.empty()
                : EstimatorRun.attempt(c -> new RefitComparison(between.apply(problem.model())), context)
                        .value();
        for (int k = 0; k < MOST_EQUAL_REFITS || (k < MOST_REFITS && atRows.refitsVary()); k++) {
            Context own = context.derive(k).withSharedWork();
            int[] order = k == 0
                    ? Stats.range(sample.rows())
                    : own.derive("order").random().permutation(sample.rows());
            Predictor refit = problem.learner().orElseThrow().fit(sample.select(order), own);
            atRows.refits.add(Evaluation.answer(refit, some, true));
            atPoints.ifPresent(comparison -> comparison.refits.add(between.apply(refit)));
            if (!atRows.differs(atRows)
                    && atPoints.filter(comparison -> comparison.differs(atRows)).isEmpty()) {
                return List.of();
            }
        }
        Warning differs = WarningCode.REFIT_DIFFERS.of(
                "A refit on all rows does not give this model, as happens if its fit had weights or other arguments, or was changed afterwards."
                        + " So refits describe another model: the recommended figure leaves them out, and that of cv or any other estimator that refits is not this model's."
                        + " Let them repeat all that was done, through " + Setting.of("refit-remedy") + ".");
        return atRows.looksUnseen()
                ? List.of(OtherRows.warning("does worse on these rows than a refit to them"), differs)
                : List.of(differs);
    }

    /** Whether one refit on all rows gives the model's very answers. */
    public static boolean isTheFit(Problem problem, Context context) {
        Dataset sample = problem.sample();
        Predictor model = problem.learner().orElseThrow().fit(sample.select(Stats.range(sample.rows())), context);
        WeightedRows refit = Evaluation.answer(model, sample, true);
        Outputs outputs = Outputs.of(problem.rows(), refit);
        return outputs.distance(problem.rows(), refit) <= ROUNDING * outputs.spread(refit);
    }

    /** Takes the errors that a difference is weighed against from the comparison at the rows. */
    private boolean differs(RefitComparison atRows) {
        Outputs finest = Outputs.of(own, refits.get(0));
        return Stream.of(finest, finest == Outputs.PROBABILITIES ? Outputs.LABELS : finest)
                .distinct()
                .anyMatch(outputs -> {
                    double nearest = refits.stream()
                            .mapToDouble(refit -> outputs.distance(own, refit))
                            .min()
                            .orElseThrow();
                    double apart = refits.stream()
                            .flatMapToDouble(a -> refits.stream().mapToDouble(b -> outputs.distance(a, b)))
                            .max()
                            .orElseThrow();
                    double slack = outputs == Outputs.LABELS
                            ? 2 * TIPPED_ROWS / own.size()
                            : NEGLIGIBLE * outputs.miss(atRows.own)
                                    + ROUNDING * outputs.spread(own)
                                    + Double.MIN_NORMAL;
                    return nearest > MOST_TIMES * apart + slack;
                });
    }

    private boolean refitsVary() {
        Outputs outputs = Outputs.of(own, refits.get(0));
        return refits.stream()
                .anyMatch(refit -> outputs.distance(refits.get(0), refit) > NEGLIGIBLE * outputs.distance(own, refit));
    }

    private boolean looksUnseen() {
        Outputs outputs = Outputs.of(own, refits.get(0));
        return OtherRows.isPlausible(own) && refits.stream().allMatch(refit -> outputs.miss(own) > outputs.miss(refit));
    }

    /** Points that take each feature from their own row or from another, so that every cell is one that the model has met. */
    private static double[] crossed(Dataset sample, RandomStream random) {
        int d = sample.dimension();
        double[] points = sample.xRows(0, sample.rows());
        for (int row = 0; row < sample.rows(); row++) {
            double[] other = sample.x(random.nextInt(sample.rows()));
            int first = 0;
            for (Feature feature : sample.features()) {
                if (random.nextInt(2) == 0) {
                    System.arraycopy(other, first, points, row * d + first, feature.width());
                }
                first += feature.width();
            }
        }
        return points;
    }
}
