package org.genresub.cli;

import org.genresub.core.support.Checks;
import picocli.CommandLine.Option;

/** How many threads a command may use. */
final class ThreadOptions {
    private static final int MOST = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; results do not depend on it. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        return Checks.between("--threads", threads, 1, MOST);
    }
}
