package org.genresub.simulation.internal.run;

import com.google.common.io.Closer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Setting;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.internal.store.Checksum;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.ResultFolder;
import org.genresub.simulation.internal.store.RowFormat;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.store.RowReader;
import org.genresub.simulation.internal.store.RowWriter;
import org.genresub.simulation.internal.store.Shard;
import org.genresub.simulation.internal.summary.Tally;
import org.jspecify.annotations.Nullable;

/** Joins the folders of all shards into the one that a single run would have written. */
public final class ShardMerge {
    private ShardMerge() {}

    /** Without a {@code baseline}, the result has that of the shards. */
    public static Tally run(List<Path> folders, Path out, @Nullable String baseline) {
        if (folders.isEmpty()) {
            throw new BadInputException("There is nothing to merge. Give the folder of each shard.");
        }
        Map<Integer, Path> paths = new TreeMap<>();
        Manifest first = ResultFolder.finished(folders.get(0));
        // Shards differ only in these, so one order serves them all.
        Map<Integer, Manifest> manifests = new TreeMap<>();
        for (Path folder : folders) {
            Manifest manifest = ResultFolder.finished(folder);
            requireMatch(manifest, folder, first, folders.get(0));
            if (baseline == null && !Objects.equals(manifest.baseline(), first.baseline())) {
                throw new BadInputException(folder + " and " + folders.get(0)
                        + " differ in their baseline. Choose one with " + Setting.of("baseline") + ".");
            }
            Path other = paths.put(manifest.shard().index(), folder);
            if (other != null) {
                throw new BadInputException(other + " and " + folder + " overlap: both hold shard " + manifest.shard()
                        + ". Give each shard once.");
            }
            manifests.put(manifest.shard().index(), first.with(manifest.shard(), true, manifest.checksum()));
        }
        requireAll(paths.keySet(), first.shard().count());
        try {
            for (Path folder : folders) {
                if (Files.exists(out) && Files.isSameFile(folder, out)) {
                    throw new BadInputException(out + " is one of the shards. Merge into another folder.");
                }
            }
            Manifest whole =
                    (baseline == null ? first : first.withBaseline(baseline)).with(Shard.WHOLE, false, Checksum.NONE);
            return write(List.copyOf(paths.values()), List.copyOf(manifests.values()), whole, out);
        } catch (IOException | UncheckedIOException e) {
            throw ResultFolder.cannotWrite(out, e);
        }
    }

    private static void requireMatch(Manifest manifest, Path folder, Manifest first, Path firstFolder) {
        if (!manifest.isOfTheReleaseOf(first)) {
            throw new BadInputException(
                    folder + " was made by genresub " + manifest.version() + ", and " + firstFolder + " by "
                            + first.version()
                            + ". Run the command of each older shard again with the newer release, which checks its rows and takes them over.");
        }
        Optional<String> difference = manifest.differenceFrom(first)
                .or(() -> RowOrder.contrast("its replicates number", manifest.replicates(), first.replicates()))
                .or(() -> RowOrder.contrast(
                        "its shards number",
                        manifest.shard().count(),
                        first.shard().count()));
        if (difference.isPresent()) {
            throw new BadInputException(folder + " does not match " + firstFolder + ": " + difference.get()
                    + ". Run all shards with the same study and options.");
        }
    }

    private static void requireAll(Set<Integer> present, int count) {
        if (present.size() < count) {
            List<String> missing = IntStream.rangeClosed(1, count)
                    .filter(index -> !present.contains(index))
                    .limit(10)
                    .mapToObj(index -> index + "/" + count)
                    .toList();
            int more = count - present.size() - missing.size();
            throw new BadInputException((missing.size() == 1 ? "Shard " : "Shards ") + String.join(", ", missing)
                    + (more > 0 ? " and " + more + " more" : "") + (missing.size() == 1 ? " is" : " are")
                    + " missing. Give the folders of all " + count + ".");
        }
    }

    private static Tally write(List<Path> folders, List<Manifest> shards, Manifest whole, Path out) throws IOException {
        RowFormat format = new RowFormat(whole.order());
        Tally tally = new Tally(whole);
        try (Closer closer = Closer.create()) {
            List<RowReader> readers = new ArrayList<>();
            for (int i = 0; i < folders.size(); i++) {
                Path rows = folders.get(i).resolve(ResultFolder.ROWS);
                if (!Files.isReadable(rows)) {
                    throw new BadInputException(rows + " is missing or cannot be read. Run that shard again.");
                }
                readers.add(closer.register(new RowReader(rows, shards.get(i))));
            }
            ResultFolder folder = closer.register(ResultFolder.lock(out));
            Optional<Manifest> earlier = folder.earlierRunOf(whole);
            if (earlier.isPresent() && earlier.get().replicates() > whole.replicates()) {
                throw folder.holdsMoreThan(whole.replicates(), earlier.get().replicates());
            }
            folder.begin(whole);
            try (RowWriter writer = new RowWriter(folder.rows(), 0, format)) {
                for (long position = 0; position < whole.units(); position++) {
                    List<Outcome> outcomes = readers.get((whole.unit(position).replicate() - 1) % readers.size())
                            .require();
                    writer.append(format.lines(outcomes));
                    tally.add(outcomes);
                }
            }
            folder.finish(whole, tally.toCsv());
            return tally;
        }
    }
}
