package org.genresub.core;

/**
 * The rows of a sample to fit on, and the rows to test on. It is immutable.
 *
 * @since 1.1.0
 */
public final class Split {
    private final String name;
    private final int[] train;
    private final int[] test;

    private Split(String name, int[] train, int[] test) {
        this.name = name;
        this.train = train;
        this.test = test;
    }

    /**
     * Returns a split.
     *
     * @param name what messages call it, such as "fold 3 of 10"
     * @param train the indices of the rows to fit on, with any repeats
     * @param test the indices of other rows, each once
     */
    public static Split of(String name, int[] train, int[] test) {
        return new Split(name, train.clone(), test.clone());
    }

    /** Returns what messages call this split. */
    public String name() {
        return name;
    }

    /** Returns a copy of the indices of the rows to fit on. */
    public int[] train() {
        return train.clone();
    }

    /** Returns a copy of the indices of the rows to test on. */
    public int[] test() {
        return test.clone();
    }

    @Override
    public String toString() {
        return name;
    }
}
