package org.genresub.simulation.internal.store;

import java.util.Optional;
import org.genresub.core.internal.io.Version;
import org.genresub.simulation.Study;

/**
 * What a result folder holds: enough to read, resume or merge it without the study file or its plugins.
 *
 * @param checksum the part of replicates.csv that a finished run vouches for
 */
public record Manifest(
        String name,
        String description,
        String version,
        String java,
        long seed,
        int replicates,
        Shard shard,
        RowOrder order,
        boolean complete,
        Checksum checksum) {

    public static Manifest of(Study study, Shard shard, RowOrder order) {
        return new Manifest(
                study.name(),
                study.description(),
                Version.current(),
                Runtime.version().toString(),
                study.seed(),
                study.replicates(),
                shard,
                order,
                false,
                Checksum.NONE);
    }

    public Manifest with(Shard part, boolean finished, Checksum rows) {
        return new Manifest(name, description, version, java, seed, replicates, part, order, finished, rows);
    }

    public long units() {
        return (long) shard.share(replicates) * order.populations();
    }

    public WorkUnit unit(long position) {
        return new WorkUnit(shard.replicate(position / order.populations()), (int) (position % order.populations()));
    }

    /** The first reason why another run's replicates cannot stand beside this one's. */
    public Optional<String> differenceFrom(Manifest other) {
        return order.differenceFrom(other.order)
                .or(() -> RowOrder.contrast("its seed is", seed, other.seed))
                .or(() -> RowOrder.contrast("it was made by genresub", version, other.version));
    }
}
