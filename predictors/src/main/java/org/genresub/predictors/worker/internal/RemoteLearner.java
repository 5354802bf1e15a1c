package org.genresub.predictors.worker.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Split;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A model on the other side of the protocol. For the table that it was trained on it answers as it is, and for other
 * rows the other side fits a fresh copy.
 */
public final class RemoteLearner implements Learner {
    private final RemoteCopies copies;
    private final List<WireTable> tables;
    private final boolean refits;
    private final List<Warning> warnings;
    private boolean refitsWhole = true;
    private @Nullable Dataset trainedOn;

    /**
     * Stands for one of the other side's models.
     *
     * @param tables one for each target that the model predicts
     * @param refits whether the other side can fit copies
     * @param warnings what the other side says about the model
     */
    public RemoteLearner(RemoteCopies copies, List<WireTable> tables, boolean refits, List<Warning> warnings) {
        this.copies = copies;
        this.tables = tables;
        this.refits = refits;
        this.warnings = warnings;
    }

    /** This learner, except that the model itself also stands for a refit on all rows, which so costs no fit. */
    public RemoteLearner trusted() {
        RemoteLearner trusted = new RemoteLearner(copies, tables, refits, warnings);
        trusted.refitsWhole = false;
        return trusted;
    }

    @Override
    public Learner forSample(Dataset sample) {
        RemoteLearner trained = new RemoteLearner(copies, tables, refits, warnings);
        trained.refitsWhole = refitsWhole;
        trained.trainedOn = sample;
        return trained;
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        List<WireTable> own = WireTable.ofTargets(tables, sample);
        // Rows are the table's own only if every entry of their target is, so a table that disowns them decides.
        WireTable deciding = own.stream()
                .skip(1)
                .filter(table -> table.positions(sample).isEmpty())
                .findFirst()
                .orElse(own.get(0));
        UnaryOperator<Message> ask;
        if (!refits || sample.equals(trainedOn) || (!refitsWhole && deciding.isWhole(sample))) {
            warnings.forEach(context::warn);
            ask = copies::askOriginal;
        } else {
            ask = copies.fit(deciding, sample, seed(context));
        }
        List<Predictor> entries = own.stream()
                .<Predictor>map(table -> new RemotePredictor(table, ask))
                .toList();
        return entries.size() == 1 ? entries.get(0) : new RemoteVector(entries);
    }

    @Override
    public void expect(Dataset sample, List<Split> splits, IntFunction<Context> contexts) {
        copies.expect(IntStream.range(0, splits.size())
                .mapToObj(k -> new RemoteCopies.Coming(
                        seed(contexts.apply(k)),
                        () -> sample.select(splits.get(k).train())))
                .toList());
    }

    @Override
    public boolean canRefit() {
        return refits;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS || (trait == Trait.VECTOR_TARGET && tables.size() > 1);
    }

    private static int seed(Context context) {
        return context.random().nextInt(Integer.MAX_VALUE);
    }
}
