package org.genresub.kernels;

/** The units in which kernels are estimated. */
public enum Scale {
    /** Each column is divided by its sample standard deviation, so that results do not depend on units. */
    STANDARD,
    /** The columns are taken as they are, as in the paper. */
    NONE
}
