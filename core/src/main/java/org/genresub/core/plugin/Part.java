package org.genresub.core.plugin;

/**
 * A spec that has passed every check, with its defaults filled in.
 *
 * @param <T> the part's interface
 */
public final class Part<T> {
    private final Resolved<T> resolved;
    private final boolean startsProgram;
    private final boolean takesDefaultIntegrator;

    Part(Resolved<T> resolved, boolean startsProgram, boolean takesDefaultIntegrator) {
        this.takesDefaultIntegrator = takesDefaultIntegrator;
        this.resolved = resolved;
        this.startsProgram = startsProgram;
    }

    /** Returns the full spec, which names every parameter and gives the same part when it is read again. */
    public String spec() {
        return resolved.spec();
    }

    /** Returns whether this part, or one inside it, runs an outside program. */
    public boolean startsProgram() {
        return startsProgram;
    }

    /**
     * Returns whether {@link Registry#withDefaultIntegrator} reached this part or one inside it.
     *
     * @since 1.1.0
     */
    public boolean takesDefaultIntegrator() {
        return takesDefaultIntegrator;
    }

    /** Builds the part. If it is {@link AutoCloseable}, the caller closes it. */
    public T create() {
        return resolved.value().get();
    }

    @Override
    public String toString() {
        return spec();
    }
}
