package org.genresub.predictors.worker.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A model on the other side of the protocol. For the table that it was trained on it answers as it is, and for other
 * rows the other side fits a fresh copy.
 *
 * <p>An estimator never says when it is done with a copy, and a thousand forests may not fit in memory. So each thread
 * keeps one copy alive, and a released copy that is asked again is fitted again, with the same seed.
 */
public final class RemoteLearner implements Learner {
    private final Peer peer;
    private final WireTable table;
    private final int original;
    private final boolean refits;
    private final List<Warning> warnings;
    private @Nullable Dataset trainedOn;

    /** Touched only in the peer's turn. */
    private final Map<Thread, Copy> alive = new HashMap<>();

    /**
     * Stands for one of the other side's models.
     *
     * @param original the number by which the other side knows the model
     * @param refits whether the other side can fit copies
     * @param warnings what the other side says about the model
     */
    public RemoteLearner(Peer peer, WireTable table, int original, boolean refits, List<Warning> warnings) {

        this.peer = peer;
        this.table = table;
        this.original = original;
        this.refits = refits;
        this.warnings = warnings;
    }

    @Override
    public Learner forSample(Dataset sample) {
        RemoteLearner trained = new RemoteLearner(peer, table, original, refits, warnings);
        trained.trainedOn = sample;
        return trained;
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        if (!refits || sample.equals(trainedOn)) {
            warnings.forEach(context::warn);
            return new RemotePredictor(table, request -> peer.ask(request.with("model", original), "Predicting"));
        }
        Copy copy = new Copy(sample, context.random().nextInt(Integer.MAX_VALUE));
        peer.inTurn(copy::revive);
        return new RemotePredictor(
                table, request -> peer.inTurn(() -> peer.ask(request.with("model", copy.revive()), "Predicting")));
    }

    @Override
    public boolean canRefit() {
        return refits;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS;
    }

    /** Releases the copies of the calling thread and of threads that have ended. */
    private void release() {
        for (Thread thread : List.copyOf(alive.keySet())) {
            if (thread.equals(Thread.currentThread()) || !thread.isAlive()) {
                int id = Objects.requireNonNull(alive.remove(thread)).id;
                peer.ask(new Message("release").with("model", id), "Releasing a model");
            }
        }
    }

    private final class Copy {
        private final int id = peer.newModel();
        private final Dataset rows;
        private final int seed;

        Copy(Dataset rows, int seed) {
            this.rows = rows;
            this.seed = seed;
        }

        /** Makes sure that the other side has this copy, and returns its number. */
        int revive() {
            if (!alive.containsValue(this)) {
                release();
                Message request = new Message("fit")
                        .with("model", original)
                        .with("as", id)
                        .with("seed", seed);
                peer.ask(table.withRows(request, rows), "Refitting");
                alive.put(Thread.currentThread(), this);
            }
            return id;
        }
    }
}
