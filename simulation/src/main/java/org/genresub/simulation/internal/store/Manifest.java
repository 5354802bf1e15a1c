package org.genresub.simulation.internal.store;

import java.util.List;
import java.util.Optional;
import org.genresub.core.internal.io.Version;
import org.genresub.simulation.Study;
import org.jspecify.annotations.Nullable;

/**
 * What a result folder holds: enough to read, resume or merge it without the study file or its plugins.
 *
 * @param plugins the code from outside genresub; null where the release that wrote the folder did not record it
 * @param baseline the estimator that the summary sets the others against, which has no bearing on the rows
 * @param checksum the part of replicates.csv that a finished run vouches for
 */
public record Manifest(
        String name,
        String description,
        String version,
        String java,
        @Nullable List<PluginHash> plugins,
        long seed,
        int replicates,
        Shard shard,
        RowOrder order,
        @Nullable String baseline,
        boolean complete,
        Checksum checksum) {

    public static Manifest of(Study study, Shard shard, RowOrder order, List<PluginHash> plugins) {
        return new Manifest(
                study.name(),
                study.description(),
                Version.current(),
                Runtime.version().toString(),
                plugins,
                study.seed(),
                study.replicates(),
                shard,
                order,
                study.baseline().orElse(null),
                false,
                Checksum.NONE);
    }

    public Manifest with(Shard part, boolean finished, Checksum rows) {
        return new Manifest(
                name, description, version, java, plugins, seed, replicates, part, order, baseline, finished, rows);
    }

    public Manifest withBaseline(String label) {
        RowOrder.requireEstimator(" to be the baseline", label, order.estimators());
        return new Manifest(
                name, description, version, java, plugins, seed, replicates, shard, order, label, complete, checksum);
    }

    /**
     * This manifest without the estimators that it adds to an earlier one. Those may bring plugins or rebuild them, so
     * only the rows can then tell whether the others are the same.
     */
    public Manifest narrowedTo(Manifest earlier) {
        return order.addedTo(earlier.order).isEmpty()
                ? this
                : new Manifest(
                        name,
                        description,
                        version,
                        java,
                        null,
                        seed,
                        replicates,
                        shard,
                        order.narrowedTo(earlier.order),
                        null,
                        complete,
                        checksum);
    }

    /** How a plugin of this run is changed or left out in a later one, in words. */
    public Optional<String> pluginLostIn(Manifest later) {
        return plugins == null || later.plugins == null ? Optional.empty() : PluginHash.lost(plugins, later.plugins);
    }

    public long units() {
        return (long) shard.share(replicates) * order.populations();
    }

    public WorkUnit unit(long position) {
        return new WorkUnit(shard.replicate(position / order.populations()), (int) (position % order.populations()));
    }

    public boolean isOfTheReleaseOf(Manifest other) {
        return version.equals(other.version);
    }

    /**
     * The first reason why another run's replicates cannot stand beside this one's. Releases may spell one part in
     * different ways, so between them only the rows can tell whether the models and estimators are the same.
     */
    public Optional<String> differenceFrom(Manifest other) {
        return order.differenceFrom(other.order)
                .or(() ->
                        isOfTheReleaseOf(other) ? order.specThatDiffers(other.order, String::equals) : Optional.empty())
                .or(() -> RowOrder.contrast("its seed is", seed, other.seed))
                .or(() -> plugins == null || other.plugins == null
                        ? Optional.empty()
                        : PluginHash.difference(plugins, other.plugins));
    }
}
