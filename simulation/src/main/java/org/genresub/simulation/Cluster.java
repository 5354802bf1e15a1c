package org.genresub.simulation;

import java.util.List;

/**
 * Other machines that compute a study's replicates, while the {@link Simulation} here stores and summarises them. Each
 * machine builds the same study and calls {@link Simulation#compute}.
 */
public interface Cluster {
    /** Returns the outcomes of all scenarios in these replicates, in any order. */
    List<Outcome> compute(int[] replicates);

    /**
     * Returns at least the outcomes of the estimators with these labels, which are all that a run needs when it adds them to
     * a folder. The default computes the others too.
     *
     * @since 1.3.0
     */
    default List<Outcome> compute(int[] replicates, List<String> estimators) {
        return compute(replicates);
    }

    /** Returns how many replicates to ask for next. An interrupted run loses at most so many. */
    int batchSize();
}
