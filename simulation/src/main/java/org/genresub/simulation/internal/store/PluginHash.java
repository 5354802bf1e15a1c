package org.genresub.simulation.internal.store;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;

/** A plugin's jar or folder of classes, known by the SHA-256 of its content. Its name serves only messages. */
public record PluginHash(String file, String sha256) {
    /** The hashes of jars and of folders that hold classes, in an order that does not depend on the plugin path. */
    public static List<PluginHash> of(List<Path> files) {
        List<PluginHash> hashes = new ArrayList<>();
        for (Path file : files) {
            try {
                Optional<HashCode> hash = Files.isDirectory(file) ? ofClasses(file) : Optional.of(ofFile(file));
                hash.ifPresent(code -> hashes.add(new PluginHash(String.valueOf(file.getFileName()), code.toString())));
            } catch (IOException | UncheckedIOException e) {
                throw new BadInputException("Cannot read the plugin " + file + ": " + Failures.describe(e), e);
            }
        }
        hashes.sort(Comparator.comparing(PluginHash::sha256));
        return List.copyOf(hashes);
    }

    /** How the plugins of a stored run differ from others, in words. */
    static Optional<String> difference(List<PluginHash> stored, List<PluginHash> others) {
        return lost(stored, others)
                .or(() -> firstAbsent(others, stored).map(plugin -> "it was made without the plugin " + plugin));
    }

    static Optional<String> lost(List<PluginHash> stored, List<PluginHash> others) {
        return firstAbsent(stored, others)
                .map(plugin -> "it was made with the plugin " + plugin + ", which has changed or is left out");
    }

    @Override
    public String toString() {
        return file + " (SHA-256 " + sha256 + ")";
    }

    private static Optional<PluginHash> firstAbsent(List<PluginHash> plugins, List<PluginHash> from) {
        return plugins.stream()
                .filter(plugin -> from.stream().noneMatch(other -> other.sha256.equals(plugin.sha256)))
                .findFirst();
    }

    private static HashCode ofFile(Path file) throws IOException {
        return MoreFiles.asByteSource(file).hash(Hashing.sha256());
    }

    /** Other files are left out, since the folder may also hold notes or the results themselves. */
    private static Optional<HashCode> ofClasses(Path folder) throws IOException {
        List<String> hashes = new ArrayList<>();
        try (Stream<Path> walk = Files.walk(folder)) {
            for (Path file : walk.filter(path -> path.toString().endsWith(".class") && Files.isRegularFile(path))
                    .toList()) {
                hashes.add(ofFile(file).toString());
            }
        }
        Collections.sort(hashes);
        return hashes.isEmpty()
                ? Optional.empty()
                : Optional.of(Hashing.sha256().hashUnencodedChars(String.join("", hashes)));
    }
}
