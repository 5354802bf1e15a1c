package org.genresub.posterior.conditional.internal.pool;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.LinearRule;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.Predictor;
import org.genresub.core.Split;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.LawCalls;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;
import org.genresub.core.internal.run.EstimatorRun;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.posterior.conditional.internal.shape.Survey;
import org.genresub.posterior.conditional.internal.stack.ClassTrees;

/**
 * How hard real rows of classes are, which {@link Matching} brings the draws to. The signs of a point are its class probabilities,
 * how sure the law is there, and how sure random trees are.
 *
 * @param ofLaw the weighted means of the law's signs over held-out rows
 */
public record Hardness(ImmutableDoubleArray ofLaw, ClassTrees trees) {
    /** No further fold is fitted once so many rows are held out. */
    private static final int ENOUGH_ROWS = 2000; // cost

    /** There is none for numbers, and none with a warning if the law cannot hold rows out. */
    public static Optional<Hardness> of(PredictiveLaw law, FittedLaw fitted, Dataset sample, Context context) {
        return sample.task() == Task.REGRESSION || sample.rows() < 2
                ? Optional.empty()
                : heldOutSigns(law, fitted, sample, context)
                        .map(signs -> new Hardness(signs, ClassTrees.of(Survey.of(sample, context), context)));
    }

    /** Returns new weights for draws, with the sum 1. */
    double[] matched(IntFunction<double[]> points, Distribution[] laws, double[] given, Context context) {
        double[][] signs = new double[laws.length][];
        context.forEach(
                laws.length,
                k -> signs[k] = Doubles.concat(signs(laws[k]), new double[] {trees.sureness(points.apply(k))}));
        return Matching.weights(signs, given, Doubles.concat(ofLaw.toArray(), new double[] {trees.heldOutSureness()}));
    }

    private static double[] signs(Distribution law) {
        double[] p = law.classProbabilities().orElseThrow();
        return Doubles.concat(p, new double[] {Stats.dot(p, p)});
    }

    private static Optional<ImmutableDoubleArray> heldOutSigns(
            PredictiveLaw law, FittedLaw fitted, Dataset sample, Context context) {
        Map<Integer, Distribution> own = new LinkedHashMap<>();
        IntStream.range(0, sample.rows()).forEach(row -> fitted.heldOut(row).ifPresent(found -> own.put(row, found)));
        if (!own.isEmpty()) {
            return Optional.of(means(own, sample));
        }
        Attempt<ImmutableDoubleArray> refitted = EstimatorRun.attempt(
                c -> c.derive("held-out")
                        .shared(
                                ImmutableDoubleArray.class,
                                shared -> means(refit(law, sample, shared), sample),
                                law,
                                sample),
                context);
        refitted.failure()
                .ifPresent(
                        cause -> context.warn(
                                WarningCode.PART_LACKS.of(
                                        "The law gives no answers at held-out rows (FittedLaw.heldOut), and fitting it on folds gave none either. "
                                                + refitted.reason()
                                                + " So the artificial rows could not be made as hard as real ones, and conditional's figure may be far off.")));
        return refitted.value();
    }

    private static Map<Integer, Distribution> refit(PredictiveLaw law, Dataset sample, Context context) {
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
        laws.forEach((row, law) ->
                VectorMath.addScaled(means, sample.weight(row) / total, signs(LawCalls.completed(law, sample, row))));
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
