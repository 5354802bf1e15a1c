package org.genresub.simulation.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.io.AtomicFile;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;

/** A folder of results, locked for writing. The system drops the lock when the process ends, however it ends. */
public final class ResultFolder implements Closeable {
    static final String MANIFEST = "manifest.json";
    public static final String ROWS = "replicates.csv";
    static final String SUMMARY = "summary.csv";
    private static final List<String> OUTPUTS = List.of(ROWS, SUMMARY, "report.html", "plots");

    private final Path path;
    private final FileChannel lock;

    private ResultFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    public static ResultFolder lock(Path path) throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file. The results need a folder.");
        }
        for (String output : OUTPUTS) {
            if (Files.exists(path.resolve(output), LinkOption.NOFOLLOW_LINKS)
                    && !Files.exists(path.resolve(MANIFEST))) {
                throw new BadInputException(path + " is not a study's folder, and its " + output
                        + " would be overwritten. Choose another folder.");
            }
        }
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        FileChannel channel =
                FileChannel.open(path.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            // The other run is in this process.
        } finally {
            if (!locked) {
                channel.close();
            }
        }
        if (!locked) {
            throw new BadInputException(
                    "Another run is writing to " + path + ". Wait for it, or choose another folder.");
        }
        return new ResultFolder(path, channel);
    }

    /** The manifest of a folder whose run has ended. */
    public static Manifest finished(Path path) {
        if (!Files.exists(path.resolve(MANIFEST))) {
            throw new BadInputException(path + (Files.exists(path) ? " has no " + MANIFEST : " does not exist")
                    + ". Give a folder that simulate wrote.");
        }
        Manifest manifest = ManifestJson.read(path.resolve(MANIFEST));
        if (!manifest.complete()) {
            throw new BadInputException("The run in " + path
                    + " is not finished. Wait for it or, if it was stopped, run its command again.");
        }
        return manifest;
    }

    public static GenresubException cannotWrite(Path path, Exception e) {
        return new GenresubException(
                "Cannot write to " + path + ": " + Failures.describe(e)
                        + " Check that it is writable and has room; the same command then resumes.",
                e);
    }

    public Path rows() {
        return path.resolve(ROWS);
    }

    /** The manifest of an earlier run of the same study, if there was one. Any other study is refused. */
    public Optional<Manifest> earlierRunOf(Manifest wanted) {
        if (!Files.exists(path.resolve(MANIFEST))) {
            return Optional.empty();
        }
        Manifest found = ManifestJson.read(path.resolve(MANIFEST));
        Optional<String> difference =
                found.differenceFrom(wanted).or(() -> RowOrder.contrast("it is shard", found.shard(), wanted.shard()));
        if (difference.isPresent()) {
            throw holdsAnother(difference.get());
        }
        return Optional.of(found);
    }

    public BadInputException holdsAnother(String difference) {
        return new BadInputException(
                path + " holds a different study: " + difference + ". Choose another folder, or delete this one.");
    }

    public BadInputException holdsMoreThan(int replicates, int held) {
        return new BadInputException(path + " already holds more than " + Words.count(replicates, "replicate")
                + ". Ask for " + held + " or more, or choose another folder.");
    }

    public void begin(Manifest manifest) {
        ManifestJson.write(manifest, path.resolve(MANIFEST));
    }

    /** The manifest goes last, so that a folder which calls itself complete is. */
    public void finish(Manifest manifest, String summary) throws IOException {

        AtomicFile.write(path.resolve(SUMMARY), summary);
        ManifestJson.write(
                manifest.with(manifest.shard(), true, Checksum.of(rows(), Long.MAX_VALUE)), path.resolve(MANIFEST));
    }

    @Override
    public String toString() {
        return path.toString();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
