package org.genresub.spark.internal;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.text.Failures;
import org.jspecify.annotations.Nullable;

/**
 * Sends plugins and data files to the executors, which need not see the driver's disk. Spark knows a file by its name
 * alone and serves it for as long as it runs, so each is first copied under a name of its own.
 */
final class Shipment implements AutoCloseable {
    private static final String PREFIX = "genresub-";

    private @Nullable Path folder;
    private int copies;

    /** On an executor, the path of a file that {@link #sendData} named. */
    static String receive(String name) {
        return name.startsWith(PREFIX) ? SparkFiles.get(name) : name;
    }

    List<String> sendData(JavaSparkContext spark, List<String> files) {
        List<String> names = new ArrayList<>();
        for (String file : files) {
            if (file.startsWith("bundled:")) {
                names.add(file);
                continue;
            }
            try {
                Path source = Path.of(file);
                Path copy = Files.copy(
                        source, newFile(MoreFiles.getFileExtension(source).replaceAll("\\W", "")));
                spark.addFile(copy.toUri().toString());
                names.add(String.valueOf(copy.getFileName()));
            } catch (IOException e) {
                throw cannotSend(file, e);
            }
        }
        return names;
    }

    void sendPlugins(JavaSparkContext spark, List<Path> pluginPath) {
        for (Path path : pluginPath) {
            try {
                List<Path> jars = List.of(path);
                if (Files.isDirectory(path)) {
                    jars = MoreFiles.listFiles(path).stream()
                            .filter(Shipment::isJar)
                            .sorted()
                            .toList();
                    spark.addJar(jarOfClasses(path.toRealPath()).toUri().toString());
                }
                for (Path jar : jars) {
                    spark.addJar(Files.copy(jar, newFile("jar")).toUri().toString());
                }
            } catch (IOException e) {
                throw cannotSend(path.toString(), e);
            }
        }
    }

    @Override
    public void close() {
        try {
            if (folder != null) {
                MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            throw new GenresubException(
                    "Cannot remove the temporary folder " + folder + ": " + Failures.describe(e), e);
        }
    }

    private Path jarOfClasses(Path classes) throws IOException {
        Path jar = newFile("jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> walk = Files.walk(classes)) {
            for (Path file : walk.filter(f -> Files.isRegularFile(f) && !isJar(f))
                    .sorted()
                    .toList()) {
                out.putNextEntry(
                        new JarEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
        return jar;
    }

    private Path newFile(String extension) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory(PREFIX);
        }
        return folder.resolve(PREFIX + ++copies + "." + extension);
    }

    private static boolean isJar(Path file) {
        return file.toString().endsWith(".jar");
    }

    private static GenresubException cannotSend(String file, IOException e) {
        return new GenresubException("Cannot send " + file + " to the executors: " + Failures.describe(e), e);
    }
}
