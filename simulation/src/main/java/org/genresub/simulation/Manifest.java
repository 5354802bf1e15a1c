package org.genresub.simulation;

import java.util.Optional;
import org.genresub.core.internal.io.Version;

/**
 * What a result folder holds: enough to read, resume or merge it without the study file or its plugins.
 *
 * @param seal the part of replicates.csv that a finished run vouches for
 */
record Manifest(
        String name,
        String description,
        String version,
        String java,
        long seed,
        int replicates,
        Shard shard,
        Layout layout,
        boolean complete,
        Seal seal) {

    static Manifest of(Study study, Shard shard, Layout layout) {
        return new Manifest(
                study.name(),
                study.description(),
                Version.current(),
                Runtime.version().toString(),
                study.seed(),
                study.replicates(),
                shard,
                layout,
                false,
                Seal.NONE);
    }

    Manifest with(Shard part, boolean finished, Seal rows) {
        return new Manifest(name, description, version, java, seed, replicates, part, layout, finished, rows);
    }

    long units() {
        return (long) shard.share(replicates) * layout.populations();
    }

    Unit unit(long position) {
        return new Unit(shard.replicate(position / layout.populations()), (int) (position % layout.populations()));
    }

    /** The first reason why another run's replicates cannot stand beside this one's. */
    Optional<String> differenceFrom(Manifest other) {
        return layout.differenceFrom(other.layout)
                .or(() -> Layout.contrast("its seed is", seed, other.seed))
                .or(() -> Layout.contrast("it was made by genresub", version, other.version));
    }
}
