package org.genresub.spark.internal;

import java.nio.file.Path;
import java.util.List;
import org.genresub.cli.internal.ClusterProvider;
import org.genresub.core.BadInputException;
import org.genresub.simulation.Study;

/** Makes {@code simulate} use Spark. */
public final class SparkProvider implements ClusterProvider {
    @Override
    public Session open(Study study, List<Path> pluginPath, boolean commandsAllowed) {
        try {
            Class.forName("org.apache.spark.SparkConf");
        } catch (ClassNotFoundException e) {
            throw new BadInputException("This jar needs Spark. Start it with spark-submit, or use genresub itself.", e);
        }
        return new SparkCluster(study, pluginPath, commandsAllowed);
    }
}
