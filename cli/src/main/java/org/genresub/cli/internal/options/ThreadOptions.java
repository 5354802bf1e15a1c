package org.genresub.cli.internal.options;

import org.genresub.core.support.Checks;
import picocli.CommandLine.Option;

/** How many threads a command may use. */
public final class ThreadOptions {
    private static final int MOST = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; results do not depend on it. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        return Checks.between("--threads", threads, 1, MOST);
    }
}
