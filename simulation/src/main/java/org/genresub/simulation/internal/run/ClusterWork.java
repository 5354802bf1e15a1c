package org.genresub.simulation.internal.run;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.genresub.core.GenresubException;
import org.genresub.core.support.Checks;
import org.genresub.simulation.Cluster;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.store.WorkUnit;

/** Asks a {@link Cluster} for batches of replicates, and hands their units over in the study's order. */
final class ClusterWork {
    private ClusterWork() {}

    static void run(
            Cluster cluster, Manifest manifest, long from, long to, List<String> labels, Consumer<List<Outcome>> sink) {
        RowOrder order = manifest.order();

        long share = LongMath.divide(to, order.populations(), RoundingMode.CEILING);
        for (long position = from; position < to; ) {
            long first = position / order.populations();
            long last = Math.min(share, first + Checks.atLeast("A cluster's batch size", cluster.batchSize(), 1));
            int[] replicates = LongStream.range(first, last)
                    .mapToInt(manifest.shard()::replicate)
                    .toArray();
            Map<Key, Outcome> outcomes = new HashMap<>();
            cluster.compute(replicates, labels)
                    .forEach(o -> outcomes.put(new Key(o.replicate(), o.scenario(), o.estimator()), o));
            for (; position < Math.min(to, last * order.populations()); position++) {
                sink.accept(pick(outcomes, manifest.unit(position), order, labels));
            }
        }
    }

    private static List<Outcome> pick(Map<Key, Outcome> outcomes, WorkUnit unit, RowOrder order, List<String> labels) {
        List<Outcome> picked = new ArrayList<>();
        for (int scenario : order.scenariosOf(unit.population())) {
            for (String label : labels) {
                Outcome outcome = outcomes.get(new Key(unit.replicate(), scenario, label));
                if (outcome == null) {
                    throw new GenresubException("The cluster returned nothing for " + label + " in replicate "
                            + unit.replicate() + " of scenario " + scenario + ". Give every machine the same study.");
                }
                picked.add(outcome);
            }
        }
        return picked;
    }

    private record Key(int replicate, int scenario, String estimator) {}
}
