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

/** One run of a plan, in memory or into a folder, from wherever an earlier run stopped and with what it left out. */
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

    /** How much of a folder's rows is sound. */
    private record Stored(long units, long bytes) {
        static final Stored NONE = new Stored(0, 0);
    }

    /** Work that comes before the rest of the units. */
    private interface Start {
        void writeTo(RowWriter writer) throws IOException;
    }

    public StudyRun(PreparedStudy plan, Manifest manifest, int threads, @Nullable Cluster cluster, Progress progress) {
        this.plan = plan;
        this.manifest = manifest;
        this.threads = threads;
        this.cluster = cluster;
        this.progress = progress;
        format = new RowFormat(plan.order);
        tally = new Tally(manifest);
    }

    /** Runs the study, and hands each unit to an observer. */
    public Tally inMemory(Consumer<List<Outcome>> observer) {
        progress.update(done, manifest.units());
        computeUpTo(manifest.units(), plan.order.estimators(), outcomes -> outcomes, observer.andThen(this::count));
        return tally;
    }

    public Tally into(Path path) {
        try (ResultFolder folder = ResultFolder.lock(path)) {
            Manifest earlier = folder.earlierRunOf(manifest).orElse(null);
            if (earlier != null && !plan.order.addedTo(earlier.order()).isEmpty()) {
                addTo(folder, earlier);
            } else {
                fill(folder, earlier, writer -> {});
            }
            return tally;
        } catch (IOException | UncheckedIOException e) {
            throw ResultFolder.cannotWrite(path, e);
        }
    }

    /** Writes the larger study as a draft, so that the folder stays as it is until that is finished. */
    private void addTo(ResultFolder folder, Manifest earlier) throws IOException {
        long units = read(folder, earlier, unit -> {}).units();
        try (ResultFolder draft = folder.draftOf(manifest)) {
            fill(draft, draft.earlierRunOf(manifest).orElse(null), writer -> {
                if (done < units) {
                    complete(folder, earlier, units, writer);
                }
            });
        }
        folder.adoptDraft();
    }

    /** Runs only the added estimators on the units that the folder holds. */
    private void complete(ResultFolder folder, Manifest earlier, long units, RowWriter writer) throws IOException {
        StoredRowsCheck check = new StoredRowsCheck(plan, folder, earlier, manifest);
        try (RowReader reader = new RowReader(folder.rows(), earlier)) {
            for (long unit = 0; unit < done; unit++) {
                reader.require();
            }
            computeUpTo(units, plan.order.addedTo(earlier.order()), added -> added, added -> {
                try {
                    store(withLines(check.join(reader.require(), added)), writer);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    private void fill(ResultFolder folder, @Nullable Manifest earlier, Start start) throws IOException {
        Stored stored = earlier == null ? Stored.NONE : read(folder, earlier, tally::add);
        done = stored.units();
        Checksum checksum = stored.bytes() > 0 && earlier != null ? earlier.checksum() : Checksum.NONE;
        folder.begin(manifest.with(manifest.shard(), false, checksum));
        try (RowWriter writer = new RowWriter(folder.rows(), stored.bytes(), format)) {
            progress.update(done, manifest.units());
            start.writeTo(writer);
            computeUpTo(manifest.units(), plan.order.estimators(), this::withLines, unit -> store(unit, writer));
        }
        folder.finish(manifest, tally.toCsv());
    }

    /** Checks a folder's units and hands them over. */
    private Stored read(ResultFolder folder, Manifest earlier, Consumer<List<Outcome>> sink) throws IOException {
        if (!Files.exists(folder.rows())) {
            return Stored.NONE;
        }
        StoredRowsCheck check = new StoredRowsCheck(plan, folder, earlier, manifest);
        try (RowReader reader = new RowReader(folder.rows(), earlier)) {
            long units = 0;
            for (List<Outcome> stored; (stored = reader.next()) != null; units++) {
                if (units == manifest.units()) {
                    while (reader.next() != null) {
                        units++;
                    }
                    throw folder.holdsMoreThan(
                            manifest.replicates(), manifest.unit(units).replicate());
                }
                check.accept(units, stored);
                sink.accept(stored);
            }
            return new Stored(units, reader.soundBytes());
        }
    }

    private Computed withLines(List<Outcome> outcomes) {
        return new Computed(outcomes, format.lines(outcomes));
    }

    private void store(Computed unit, RowWriter writer) {
        writer.append(unit.lines());
        count(unit.outcomes());
    }

    private void count(List<Outcome> outcomes) {
        tally.add(outcomes);
        progress.update(++done, manifest.units());
    }

    /** Each unit is prepared on the thread that computed it, and the sink gets them one at a time, in order. */
    private <T> void computeUpTo(long end, List<String> labels, Function<List<Outcome>, T> prepare, Consumer<T> sink) {
        if (cluster == null) {
            OrderedWork.run(threads, done, end, position -> prepare.apply(compute(position, labels)), sink);
        } else {
            ClusterWork.run(cluster, manifest, done, end, labels, outcomes -> sink.accept(prepare.apply(outcomes)));
        }
    }

    private List<Outcome> compute(long position, List<String> labels) {
        List<Outcome> outcomes = plan.run(manifest.unit(position), labels);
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
