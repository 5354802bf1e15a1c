package org.genresub.simulation.internal.store;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.simulation.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code replicates.csv} one unit at a time, checking that each row is the one that belongs there. A unit that a
 * killed run or a full disk left unfinished counts as the end of the file.
 */
public final class RowReader implements Closeable {
    private final Path file;
    private final Manifest manifest;
    private final RowFormat format;
    private final long size;
    private final BufferedReader in;
    private long position;
    private long lineNumber;
    private long soundBytes;
    private long units;

    public RowReader(Path file, Manifest manifest) throws IOException {
        this.file = file;
        this.manifest = manifest;
        format = new RowFormat(manifest.order());
        if (!manifest.checksum().holdsFor(file)) {
            throw damaged("has changed since it was written");
        }
        size = Files.size(file);
        // In Latin-1 a character is a byte, so lengths add up to positions in the file.
        in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1);
    }

    /** The next unit's outcomes, or null at the end. */
    @Nullable
    public List<Outcome> next() throws IOException {
        if (lineNumber == 0) {
            String header = line();
            if (header == null) {
                return null;
            }
            if (!format.header().equals(header + "\n")) {
                throw damaged("has the wrong header");
            }
        }
        WorkUnit unit = manifest.unit(units);
        List<Outcome> outcomes = new ArrayList<>();
        for (int scenario : manifest.order().scenariosOf(unit.population())) {
            for (String label : manifest.order().estimators()) {
                String line = line();
                if (line == null) {
                    return null;
                }
                String key = format.appendKey(new StringBuilder(), scenario, unit.replicate(), label)
                        .toString();
                outcomes.add(Optional.of(line)
                        .filter(row -> row.startsWith(key))
                        .flatMap(row -> format.parse(scenario, unit.replicate(), label, row.substring(key.length())))
                        .orElseThrow(() -> damaged("is damaged in line " + lineNumber)));
            }
        }
        units++;
        soundBytes = position;
        return outcomes;
    }

    /** The next unit's outcomes in a finished folder. */
    public List<Outcome> require() throws IOException {
        List<Outcome> outcomes = next();
        if (outcomes == null) {
            throw damaged("ends too early");
        }
        return outcomes;
    }

    /** The length of the file up to the end of the last unit that was read. */
    public long soundBytes() {
        return soundBytes;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** A line is torn if it lacks its end, or holds the zeros that a file system may leave after a power cut. */
    private @Nullable String line() throws IOException {
        String line = in.readLine();
        if (line == null || position + line.length() >= size || line.indexOf('\0') >= 0) {
            return null;
        }
        position += line.length() + 1;
        lineNumber++;
        return new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    private BadInputException damaged(String how) {
        return new BadInputException(
                file + " " + how + ". Restore it, or delete it and run the study again to compute its rows anew.");
    }
}
