package org.genresub.core;

/** What kind of target a data set has. */
public enum Task {
    /** The target is a number. */
    REGRESSION,
    /** The target is a class. Targets and predictions are then indices into {@link Dataset#classes()}. */
    CLASSIFICATION
}
