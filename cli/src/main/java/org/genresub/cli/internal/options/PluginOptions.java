package org.genresub.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.genresub.core.plugin.Registry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where outside plugins are found. */
public final class PluginOptions {
    @Option(
            names = "--plugin-path",
            paramLabel = "JAR_OR_DIR",
            description = "A plugin's jar, or a folder of jars or classes. Repeatable.")
    private List<Path> paths = new ArrayList<>();

    private @Nullable CompletableFuture<Registry> builtIn;

    /** Starts to wire the class path's plugins on another thread, while the arguments are still being read. */
    public PluginOptions preloading() {
        builtIn = CompletableFuture.supplyAsync(Registry::load, task -> {
            Thread thread = new Thread(task, "genresub-plugins");
            thread.setDaemon(true);
            thread.start();
        });
        return this;
    }

    public Registry registry() {
        // A failure is not unwrapped: loading again reports it.
        Registry loaded =
                builtIn == null ? null : builtIn.exceptionally(failure -> null).join();
        return loaded != null && paths.isEmpty() ? loaded : Registry.load(paths);
    }
}
