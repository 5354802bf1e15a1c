package org.genresub.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.genresub.core.plugin.Registry;
import picocli.CommandLine.Option;

/** Where outside plugins are found. */
final class PluginOptions {
    @Option(
            names = "--plugin-path",
            paramLabel = "JAR_OR_DIR",
            description = "A plugin's jar, or a folder of jars or classes. Repeatable.")
    private List<Path> paths = new ArrayList<>();

    Registry registry() {
        return Registry.load(paths);
    }
}
