package org.genresub.standin.internal.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Split;
import org.genresub.core.Splitter;
import org.genresub.core.Trait;
import org.genresub.core.internal.check.SplitChecks;
import org.genresub.core.internal.columns.CalendarParts;
import org.genresub.core.internal.evaluation.Cancellation;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.math.Stats;
import org.genresub.standin.internal.bank.StandInFamily.Training;

/**
 * All stand-ins of one sample. They ignore the model, so every model on the sample shares them.
 *
 * @param rows the sample's rows that they were fitted to: all, unless the table is large
 * @param standIns each with its answers at those rows and then at the probes, and its held-out ones at the tested rows
 * @param tested the places among those rows that have held-out answers: all, unless splits in time leave out the earliest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StandInBank(int[] rows, List<StandIn> standIns, int[] tested) {
    /** A larger table is thinned at random, and a wide one further, so that rows² × columns stays within the operations. */
    private static final int MOST_ROWS = 6000; // cost

    private static final double MOST_OPERATIONS = 2e9; // cost
    private static final int ROWS_ALWAYS_KEPT = 300; // cost

    /**
     * Which stand-ins there are.
     *
     * @param builtIn whether the built-in families join the learners
     * @param columns the learners see at most so many, chosen at random
     * @param splitter for groups, for times, and for stand-ins that have no quicker way to hold rows out
     */
    public record Settings(boolean builtIn, List<Learner> learners, int columns, Splitter splitter) {}

    /** Takes the points between the rows, one after another. */
    public static StandInBank fit(Dataset whole, double[] points, Settings settings, Context context) {
        int most =
                (int) Math.max(ROWS_ALWAYS_KEPT, Math.min(MOST_ROWS, Math.sqrt(MOST_OPERATIONS / whole.dimension())));
        int[] rows = context.derive("rows").random().permutation(whole.rows());
        rows = Arrays.stream(rows).limit(most).sorted().toArray();
        CalendarParts calendar = new CalendarParts(rows.length == whole.rows() ? whole : whole.select(rows));
        Dataset sample = calendar.extendedSample();
        double[] probes = calendar.extended(points);
        Design design = new Design(sample, probes, context);
        List<StandInFamily> families = new ArrayList<>();
        families.addAll(LearnerStandIn.of(
                settings, sample, probes, context.derive("columns").random()));
        if (settings.builtIn) {
            families.addAll(builtIn(design));
        }
        List<Split> splits = splits(sample, settings.splitter, context.withWarningHandler(ofFewFolds -> {}));
        int n = sample.rows();
        int[] tested = splits.stream()
                .flatMapToInt(split -> Arrays.stream(split.test()))
                .distinct()
                .sorted()
                .toArray();
        boolean independent = !sample.hasGroups() && !sample.has(Trait.TIMES);
        Training all = new Training(design, Stats.range(n), Stats.range(design.cells.length), true);
        StandIn[][] found = new StandIn[families.size()][];
        context.forEach(found.length, f -> {
            Context own = context.withThreads(1).derive(f);
            List<StandIn> fitted = families.get(f).fit(all, own);
            found[f] = (independent && fitted.stream().allMatch(standIn -> standIn.heldOut().length > 0)
                            ? fitted
                            : heldOutBySplits(families.get(f), fitted, design, splits, own))
                    .stream()
                            .map(standIn -> new StandIn(standIn.answers(), Stats.select(standIn.heldOut(), tested)))
                            .toArray(StandIn[]::new);
        });
        return new StandInBank(
                rows, Arrays.stream(found).flatMap(Arrays::stream).toList(), tested);
    }

    private static List<StandInFamily> builtIn(Design design) {
        List<StandInFamily> families = new ArrayList<>(KernelStandIns.of(design));
        families.add(LinearStandIns::fit);
        families.addAll(NeighbourStandIns.of(design));
        if (LinearStandIns.affordsLogistic(design)) {
            families.add(LinearStandIns::logistic);
        }
        if (design.isCrowded()) {
            families.add(BestColumnStandIns::fit);
        }
        return families;
    }

    /** Those of the splitter's splits that test a row for the first time. */
    private static List<Split> splits(Dataset sample, Splitter splitter, Context context) {
        List<Split> splits = new ArrayList<>();
        BitSet tested = new BitSet();
        for (Split split : splitter.splits(sample, context)) {
            SplitChecks.require(split, sample);
            int before = tested.cardinality();
            Arrays.stream(split.test()).forEach(tested::set);
            if (tested.cardinality() > before) {
                splits.add(split);
            }
        }
        if (splits.isEmpty()) {
            throw HeldOutEstimates.nothingTested();
        }
        return splits;
    }

    private static List<StandIn> heldOutBySplits(
            StandInFamily family, List<StandIn> fitted, Design design, List<Split> splits, Context context) {
        List<StandIn> found = fitted.stream()
                .map(standIn -> new StandIn(standIn.answers(), new double[design.targets.length][design.rows()]))
                .toList();
        for (int s = 0; s < splits.size(); s++) {
            Cancellation.check();
            int[] test = splits.get(s).test();
            List<StandIn> refits =
                    family.fit(new Training(design, splits.get(s).train(), test, false), context.derive(s));
            for (int m = 0; m < found.size(); m++) {
                for (int c = 0; c < design.targets.length; c++) {
                    for (int k = 0; k < test.length; k++) {
                        found.get(m).heldOut()[c][test[k]] = refits.get(m).answers()[c][k];
                    }
                }
            }
        }
        return found;
    }
}
