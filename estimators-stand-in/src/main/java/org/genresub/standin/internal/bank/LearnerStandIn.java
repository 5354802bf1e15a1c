package org.genresub.standin.internal.bank;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.check.Traits;
import org.genresub.core.internal.columns.ColumnChoice;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.support.Gaps;

/** Any learner as a stand-in. It sees the table's own columns, with any gaps filled unless it handles them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LearnerStandIn(Learner learner, Dataset sample, double[] probes) implements StandInFamily {
    static List<LearnerStandIn> of(
            StandInBank.Settings settings, Dataset whole, double[] wholeProbes, RandomStream random) {
        int d = whole.dimension();
        ColumnChoice choice = new ColumnChoice(
                Arrays.stream(random.permutation(d))
                        .limit(settings.columns())
                        .sorted()
                        .toArray(),
                d);
        Dataset sample = choice.of(whole);
        double[] probes = choice.of(wholeProbes);
        return settings.learners().stream()
                .map(learner -> new LearnerStandIn(learner, sample, probes))
                .toList();
    }

    /** It holds rows out itself only where the learner or its model has a way short of refits. */
    @Override
    public List<StandIn> fit(Training training, Context given) {

        Dataset train = training.holdsOut() ? sample : sample.select(training.train());
        Context context = given.withSharedWork().withWarningHandler(aboutTheStandIn -> {});
        Learner ready = learner.handles(Trait.GAPS) ? learner : Gaps.filledFor(learner);
        Traits.require("This stand-in", ready::handles, sample, Trait.WEIGHTS);
        Predictor model = ready.fit(train, context);
        StandIn.Scale scale = StandIn.Scale.of(sample);
        if (!training.holdsOut()) {
            return List.of(new StandIn(
                    StandIn.outputs(Evaluation.answer(model, sample.select(training.asked()), true), scale),
                    new double[0][]));
        }
        WeightedRows own = Evaluation.answer(model, sample, true);
        double[][] atRows = StandIn.outputs(own, scale);
        double[][] atProbes = StandIn.outputs(
                Evaluation.answer(model, sample, new int[probes.length / sample.dimension()], probes, true), scale);
        Optional<WeightedRows> heldOut = model.outOfBag()
                .or(() -> own.hasProbabilities()
                        ? Optional.empty()
                        : ready.leaveOneOutPredictions(sample, context)
                                .map(predictions ->
                                        WeightedRows.atRows(sample, Stats.range(sample.rows()), predictions, null)));
        return List.of(new StandIn(
                IntStream.range(0, atRows.length)
                        .mapToObj(c -> Doubles.concat(atRows[c], atProbes[c]))
                        .toArray(double[][]::new),
                heldOut.map(rows -> StandIn.outputs(rows, scale)).orElse(new double[0][])));
    }
}
