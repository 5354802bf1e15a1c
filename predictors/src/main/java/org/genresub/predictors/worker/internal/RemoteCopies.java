package org.genresub.predictors.worker.internal;

import com.google.common.primitives.Doubles;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.genresub.core.Dataset;
import org.genresub.core.GenresubException;

/**
 * Which copies of one model the other side holds.
 *
 * <p>An estimator never says when it is done with a copy, and a thousand forests may not fit in memory. So each thread
 * keeps one copy alive, and a released copy that is asked again is fitted again, with the same seed. If the other side
 * fits several at once, a fit that was expected takes the next expected ones along, and they wait until they are asked for.
 */
public final class RemoteCopies {
    private final Peer peer;
    private final int original;
    private final int atOnce;

    // These are touched only in the peer's turn.
    private final Map<Thread, Integer> alive = new HashMap<>();
    private final List<Coming> coming = new ArrayList<>();
    private final List<Early> waiting = new ArrayList<>();

    /** A fit that may be asked for soon. */
    record Coming(int seed, Supplier<Dataset> rows) {}

    /** A copy that is fitted before it is asked for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Early(int id, int seed, double[] positions) {}

    /**
     * Starts with no copy.
     *
     * @param original the number by which the other side knows the model
     * @param atOnce how many copies the other side fits in one request
     */
    public RemoteCopies(Peer peer, int original, int atOnce) {
        this.peer = peer;
        this.original = original;
        this.atOnce = atOnce;
    }

    Message askOriginal(Message request) {
        return peer.ask(request.with("model", original), "Predicting");
    }

    void expect(List<Coming> fits) {
        if (atOnce > 1) {
            peer.inTurn(() -> {
                coming.clear();
                return coming.addAll(fits);
            });
        }
    }

    /** Has a copy fitted, and returns the way to ask it. */
    UnaryOperator<Message> fit(WireTable table, Dataset rows, int seed) {
        int id = peer.inTurn(() -> {
            release();
            Optional<Integer> early = early(table, rows, seed);
            early.ifPresent(ready -> alive.put(Thread.currentThread(), ready));
            return revive(early.orElseGet(peer::newModel), table, rows, seed);
        });
        return request ->
                peer.inTurn(() -> peer.ask(request.with("model", revive(id, table, rows, seed)), "Predicting"));
    }

    /** Makes sure that the other side has this copy, and returns its number. */
    private int revive(int id, WireTable table, Dataset rows, int seed) {
        if (!alive.containsValue(id)) {
            release();
            Message request =
                    new Message("fit").with("model", original).with("as", id).with("seed", seed);
            peer.ask(table.withRows(request, rows), "Refitting");
            alive.put(Thread.currentThread(), id);
        }
        return id;
    }

    /** The number of this copy, if it was expected and could be fitted together with others. */
    private Optional<Integer> early(WireTable table, Dataset rows, int seed) {
        double[] positions = atOnce > 1 ? table.positions(rows).orElse(null) : null;
        for (int k = 0; positions != null && k < coming.size(); k++) {
            if (coming.get(k).seed == seed && Arrays.equals(positions, positions(table, coming.get(k)))) {
                List<Coming> batch = coming.subList(k, Math.min(coming.size(), k + atOnce));
                fitAll(batch.stream()
                        .map(fit -> new Early(peer.newModel(), fit.seed, positions(table, fit)))
                        .filter(fit -> fit.positions.length > 0)
                        .toList());
                batch.clear();
                break;
            }
        }
        for (int k = 0; k < waiting.size(); k++) {
            if (waiting.get(k).seed == seed && Arrays.equals(positions, waiting.get(k).positions)) {
                return Optional.of(waiting.remove(k).id);
            }
        }
        return Optional.empty();
    }

    /** None if the rows are not the table's, or are no rows at all, which their own fit will report. */
    private static double[] positions(WireTable table, Coming fit) {
        try {
            return table.positions(fit.rows.get()).orElse(new double[0]);
        } catch (GenresubException | IndexOutOfBoundsException faultySplit) {
            return new double[0];
        }
    }

    private void fitAll(List<Early> batch) {
        while (waiting.size() > atOnce) {
            release(waiting.remove(0).id);
        }
        JsonArray fits = new JsonArray();
        batch.forEach(fit -> fits.add(new Message("fit")
                .with("as", fit.id)
                .with("seed", fit.seed)
                .with("rows", fit.positions.length)
                .fields()));
        Message request = new Message("fit_all")
                .with("model", original)
                .with("fits", fits)
                .with(
                        "rows",
                        Doubles.concat(batch.stream().map(Early::positions).toArray(double[][]::new)));
        try {
            List<Integer> failed = peer.ask(request, "Refitting").list("failed").stream()
                    .map(JsonElement::getAsInt)
                    .toList();
            batch.stream().filter(fit -> !failed.contains(fit.id)).forEach(waiting::add);
        } catch (GenresubException ignored) {
            // Each of them is asked for by itself, and then fails with its own reason.
        }
    }

    /** Releases the copies of the calling thread and of threads that have ended. */
    private void release() {
        for (Thread thread : List.copyOf(alive.keySet())) {
            if (thread.equals(Thread.currentThread()) || !thread.isAlive()) {
                release(Objects.requireNonNull(alive.remove(thread)));
            }
        }
    }

    private void release(int id) {
        peer.ask(new Message("release").with("model", id), "Releasing a model");
    }
}
