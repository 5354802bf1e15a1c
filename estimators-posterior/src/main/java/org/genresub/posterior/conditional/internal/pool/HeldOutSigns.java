package org.genresub.posterior.conditional.internal.pool;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.LinearRule;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.Split;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;

/** How sure a law of classes is at real rows that it has not seen, which {@link Matching} brings the draws to. */
public final class HeldOutSigns {
    /** No further fold is fitted once so many rows are held out. */
    private static final int ENOUGH_ROWS = 2000;

    private HeldOutSigns() {}

    /** The weighted means of the signs. There are none for numbers, and none with a warning if the law cannot hold rows out. */
    public static Optional<ImmutableDoubleArray> of(
            PredictiveLaw law, FittedLaw fitted, Problem problem, Context context) {
        Dataset sample = problem.sample();
        if (sample.task() == Task.REGRESSION) {
            return Optional.empty();
        }
        Map<Integer, Distribution> own = new LinkedHashMap<>();
        IntStream.range(0, sample.rows()).forEach(row -> fitted.heldOut(row).ifPresent(found -> own.put(row, found)));
        if (!own.isEmpty()) {
            return Optional.of(means(own, sample));
        }
        Attempt<ImmutableDoubleArray> refitted = EstimatorRun.attempt(
                c -> c.derive("held-out")
                        .shared(
                                ImmutableDoubleArray.class,
                                shared -> means(refit(law, problem, shared), sample),
                                law,
                                sample),
                context);
        refitted.failure()
                .ifPresent(
                        cause -> context.warn(
                                new Warning(
                                        "part-lacks",
                                        "The law gives no answers at held-out rows (FittedLaw.heldOut), and fitting it on folds gave none either. "
                                                + refitted.reason()
                                                + " So the artificial rows could not be made as hard as real ones, and conditional's error may be far too high.")));
        return refitted.value();
    }

    private static Map<Integer, Distribution> refit(PredictiveLaw law, Problem problem, Context context) {
        Dataset sample = problem.sample();
        List<Split> folds = Folds.of(sample, context);
        Distribution[][] found = new Distribution
                [Math.min(folds.size(), Stats.blocks(ENOUGH_ROWS, folds.get(0).test().length))][];
        context.forEach(found.length, fold -> {
            Dataset test = sample.select(folds.get(fold).test());
            found[fold] = LawCalls.at(
                    law.fit(
                            sample.select(folds.get(fold).train()),
                            new Unasked(),
                            context.withThreads(1).derive(fold).withSharedWork()),
                    test.xRows(0, test.rows()),
                    sample.dimension());
        });
        Map<Integer, Distribution> laws = new LinkedHashMap<>();
        for (int fold = 0; fold < found.length; fold++) {
            int[] test = folds.get(fold).test();
            for (int k = 0; k < test.length; k++) {
                laws.put(test[k], found[fold][k]);
            }
        }
        return laws;
    }

    private static ImmutableDoubleArray means(Map<Integer, Distribution> laws, Dataset sample) {
        double total = laws.keySet().stream().mapToDouble(sample::weight).sum();
        double[] means = new double[sample.classes().size() + 1];
        laws.forEach((row, law) -> VectorMath.addScaled(
                means, sample.weight(row) / total, Matching.signs(LawCalls.completed(law, sample, row))));
        return ImmutableDoubleArray.copyOf(means);
    }

    /** Stands for the model, which has seen every row. What a law took from it would not be held out. */
    private static final class Unasked implements Predictor {
        @Override
        public double predict(double[] x) {
            throw asked();
        }

        @Override
        public Optional<FittedLaw> law() {
            throw asked();
        }

        @Override
        public Optional<LinearRule> linearRule() {
            throw asked();
        }

        private static BadInputException asked() {
            return new BadInputException("It rests on the model, which has seen every row.");
        }
    }
}
