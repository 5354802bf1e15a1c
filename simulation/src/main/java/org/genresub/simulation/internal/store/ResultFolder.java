package org.genresub.simulation.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.io.AtomicFile;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.Outcome;

/**
 * A folder of results, locked for writing. The system drops the lock when the process ends, however it ends.
 *
 * <p>Rows are only ever appended. A study that gains an estimator is therefore run into a draft, a folder like any other
 * within this one, whose files replace these once it is finished.
 */
public final class ResultFolder implements Closeable {
    static final String MANIFEST = "manifest.json";
    public static final String ROWS = "replicates.csv";
    static final String SUMMARY = "summary.csv";
    private static final String LOCK = ".lock";
    private static final String DRAFT = ".adding";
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
        FileChannel channel = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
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
        if (!manifest.complete() || hasFinishedDraft(path)) {
            throw new BadInputException("The run in " + path
                    + " is not finished. Wait for it or, if it was stopped, run its command again.");
        }
        return manifest;
    }

    /** Hands over each unit of a finished folder. */
    public static void readUnits(Path path, Manifest manifest, Consumer<List<Outcome>> sink) {
        try (RowReader reader = new RowReader(path.resolve(ROWS), manifest)) {
            for (long unit = 0; unit < manifest.units(); unit++) {
                sink.accept(reader.require());
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + path + ": " + Failures.describe(e), e);
        }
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

    /** The manifest of an earlier run of the same study, perhaps with fewer estimators. Any other study is refused. */
    public Optional<Manifest> earlierRunOf(Manifest wanted) throws IOException {
        adoptDraft();
        Optional<Manifest> found = manifestIn(path);
        found.ifPresent(earlier -> {
            for (String label : earlier.order().detailed()) {
                if (wanted.order().estimators().contains(label)
                        && !wanted.order().detailed().contains(label)) {
                    throw new BadInputException(path + " keeps the details of " + label + ". Ask for them again with "
                            + Setting.of("details", label) + ", or choose another folder.");
                }
            }
            difference(earlier, wanted.narrowedTo(earlier)).ifPresent(difference -> {
                throw holdsAnother(difference);
            });
        });
        return found;
    }

    /** The draft for this study, as far as an earlier run has come with it. */
    public ResultFolder draftOf(Manifest wanted) throws IOException {
        Path draft = path.resolve(DRAFT);
        manifestIn(draft).flatMap(begun -> difference(begun, wanted)).ifPresent(difference -> {
            throw new BadInputException(
                    "A run that was stopped was adding to " + path + " for a different study: " + difference
                            + ". Finish that run, or delete " + draft + ", which leaves the earlier results whole.");
        });
        return lock(draft);
    }

    /** Moves a finished draft's files here. Its manifest goes last, so that the next run ends a move that was cut short. */
    public void adoptDraft() throws IOException {
        if (hasFinishedDraft(path)) {
            Path draft = path.resolve(DRAFT);
            for (String file : List.of(ROWS, SUMMARY, MANIFEST)) {
                if (Files.exists(draft.resolve(file))) {
                    Files.move(draft.resolve(file), path.resolve(file), StandardCopyOption.ATOMIC_MOVE);
                }
            }
            Files.deleteIfExists(draft.resolve(LOCK));
            // It stays if a killed run left a partial file in it, which does no harm.
            draft.toFile().delete();
        }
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

    private static Optional<Manifest> manifestIn(Path folder) {
        return Optional.of(folder.resolve(MANIFEST)).filter(Files::exists).map(ManifestJson::read);
    }

    private static boolean hasFinishedDraft(Path folder) {
        return manifestIn(folder.resolve(DRAFT)).filter(Manifest::complete).isPresent();
    }

    private static Optional<String> difference(Manifest found, Manifest wanted) {
        return found.differenceFrom(wanted).or(() -> RowOrder.contrast("it is shard", found.shard(), wanted.shard()));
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
