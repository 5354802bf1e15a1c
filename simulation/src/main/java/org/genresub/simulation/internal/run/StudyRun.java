package org.genresub.simulation.internal.run;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.genresub.core.GenresubException;
import org.genresub.simulation.Cluster;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Progress;
import org.genresub.simulation.internal.store.Checksum;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.ResultFolder;
import org.genresub.simulation.internal.store.RowFormat;
import org.genresub.simulation.internal.store.RowReader;
import org.genresub.simulation.internal.store.RowWriter;
import org.genresub.simulation.internal.summary.Tally;
import org.jspecify.annotations.Nullable;

/** One run of a plan, in memory or into a folder, from wherever an earlier run stopped. */
public final class StudyRun {

    private final PreparedStudy plan;
    private final Manifest manifest;
    private final int threads;
    private final @Nullable Cluster cluster;
    private final Progress progress;
    private final RowFormat format;
    private final Tally tally;
    private long done;

    /** A unit's outcomes and their lines, which are made on the computing thread. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Computed(List<Outcome> outcomes, byte[] lines) {}

    public StudyRun(PreparedStudy plan, Manifest manifest, int threads, @Nullable Cluster cluster, Progress progress) {
        this.plan = plan;
        this.manifest = manifest;
        this.threads = threads;
        this.cluster = cluster;
        this.progress = progress;
        format = new RowFormat(plan.order);
        tally = new Tally(manifest);
    }

    public Tally inMemory() {
        computeRest(null);
        return tally;
    }

    public Tally into(Path path) {
        try (ResultFolder folder = ResultFolder.lock(path)) {
            Manifest earlier = folder.earlierRunOf(manifest).orElse(null);
            boolean resumes = earlier != null && Files.exists(folder.rows());
            long soundBytes = earlier != null && resumes ? readStored(folder, earlier) : 0;
            Checksum checksum = soundBytes > 0 && earlier != null ? earlier.checksum() : Checksum.NONE;
            folder.begin(manifest.with(manifest.shard(), false, checksum));
            try (RowWriter writer = new RowWriter(folder.rows(), soundBytes, format)) {
                computeRest(writer);
            }
            folder.finish(manifest, tally.toCsv());
            return tally;
        } catch (IOException | UncheckedIOException e) {
            throw ResultFolder.cannotWrite(path, e);
        }
    }

    private long readStored(ResultFolder folder, Manifest earlier) throws IOException {
        StoredRowsCheck check = new StoredRowsCheck(plan, folder, earlier, manifest);
        try (RowReader reader = new RowReader(folder.rows(), earlier, format)) {
            for (List<Outcome> stored; (stored = reader.next()) != null; done++) {
                if (done == manifest.units()) {
                    while (reader.next() != null) {
                        done++;
                    }
                    throw folder.holdsMoreThan(
                            manifest.replicates(), manifest.unit(done).replicate());
                }
                check.accept(done, stored);
                tally.add(stored);
            }
            return reader.soundBytes();
        }
    }

    private void computeRest(@Nullable RowWriter writer) {
        Function<List<Outcome>, Computed> withLines =
                outcomes -> new Computed(outcomes, writer == null ? new byte[0] : format.lines(outcomes));
        Consumer<Computed> store = computed -> {
            if (writer != null) {
                writer.append(computed.lines());
            }
            tally.add(computed.outcomes());
            progress.update(++done, manifest.units());
        };
        progress.update(done, manifest.units());
        if (cluster == null) {
            OrderedWork.run(threads, done, manifest.units(), position -> withLines.apply(compute(position)), store);
        } else {
            ClusterWork.run(cluster, manifest, done, outcomes -> store.accept(withLines.apply(outcomes)));
        }
    }

    private List<Outcome> compute(long position) {
        List<Outcome> outcomes = plan.run(manifest.unit(position));
        if (plan.startsPrograms() && outcomes.stream().anyMatch(Outcome::failed)) {
            requireNotStopping();
        }
        return outcomes;
    }

    /** Ctrl-C also ends an outside program, and that must not be stored as the model's failure. */
    private static void requireNotStopping() {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        } catch (IllegalStateException e) {
            throw new GenresubException("The study was interrupted. Run it again to resume.", e);
        }
    }
}
