package org.genresub.cli.internal;

import java.nio.file.Path;
import java.util.List;
import org.genresub.simulation.Cluster;
import org.genresub.simulation.Study;

/** A service by which a jar that wraps the command line, such as the one for Spark, makes {@code simulate} run elsewhere. */
public interface ClusterProvider {
    /** Returns machines that know the study and its plugins. They need not start before they are asked for work. */
    Session open(Study study, List<Path> pluginPath, boolean commandsAllowed);

    /** A cluster that must be released. */
    interface Session extends Cluster, AutoCloseable {
        @Override
        void close();
    }
}
