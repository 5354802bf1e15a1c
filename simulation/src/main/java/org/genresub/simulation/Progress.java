package org.genresub.simulation;

/** Hears how far a run has come. */
@FunctionalInterface
public interface Progress {
    /** Is called before the first sample, with those that an earlier run finished, and after each, one call at a time. */
    void update(long samplesDone, long samplesInAll);
}
