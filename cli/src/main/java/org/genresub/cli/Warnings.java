package org.genresub.cli;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Prints each distinct warning as it arises, and keeps them for the results. */
final class Warnings implements Consumer<String> {
    private final Terminal terminal;
    private final Set<String> seen = new LinkedHashSet<>();

    Warnings(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void accept(String warning) {
        if (seen.add(Terminal.withFlags(warning))) {
            terminal.warn(warning);
        }
    }

    synchronized List<String> all() {
        return List.copyOf(seen);
    }
}
