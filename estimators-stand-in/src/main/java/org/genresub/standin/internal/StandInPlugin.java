package org.genresub.standin.internal;

import org.genresub.core.plugin.Plugin;

/** Registers the estimator {@code stand-in}. */
public final class StandInPlugin extends Plugin {
    @Override
    protected void define() {}
}
