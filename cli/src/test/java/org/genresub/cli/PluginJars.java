package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.genresub.core.plugin.Plugin;

/** Compiles plugins as their authors would, away from the test's class path. */
record PluginJars(Path folder) {
    static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

    /** The source of a plugin whose {@code define} has this body. */
    static String plugin(String name, String body) {
        return "public class " + name + " extends Plugin { @Override protected void define() { " + body + " } }";
    }

    /** A folder of classes in the package {@code outside}, whose services file names {@code plugin}. */
    Path classes(String plugin, String source) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path file = Files.writeString(
                Files.createTempDirectory(folder, "source").resolve(plugin + ".java"),
                "package outside; import java.time.*; import org.genresub.core.*; import org.genresub.core.plugin.*; "
                        + source);
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        log,
                        log,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        classes.toString(),
                        file.toString());
        assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
        Files.createDirectories(classes.resolve(SERVICES).getParent());
        Files.writeString(classes.resolve(SERVICES), "outside." + plugin + "\n");
        return classes;
    }

    Path jar(String name, Path classes) throws IOException {
        Path jar = folder.resolve(name);
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(
                        new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
        return jar;
    }

    Path jar(String name, String plugin, String body) throws IOException {
        return jar(name, classes(plugin, plugin(plugin, body)));
    }
}
