package org.genresub.simulation.internal.store;

import org.genresub.core.BadInputException;

/** The share of a study that one job runs: the replicates index, index + count, index + 2 count, and so on. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public Shard {
        if (count < 1 || index < 1 || index > count) {
            throw new BadInputException("There is no shard " + index + "/" + count + ". Shards count from 1/N to N/N.");
        }
    }

    /** How many of a study's replicates fall to this shard. */
    public int share(int replicates) {
        return replicates < index ? 0 : (replicates - index) / count + 1;
    }

    /** This shard's replicate at a position counted from 0. */
    public int replicate(long position) {
        return Math.toIntExact(index + position * count);
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
