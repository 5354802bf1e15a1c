package org.genresub.simulation.internal.store;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The length and checksum of the start of a file, which show whether it was edited, as by saving from a spreadsheet. */
public record Checksum(long bytes, long crc32) {
    public static final Checksum NONE = new Checksum(0, 0);

    static Checksum of(Path file, long limit) throws IOException {
        long bytes = Math.max(0, Math.min(limit, Files.size(file)));
        return new Checksum(
                bytes,
                MoreFiles.asByteSource(file)
                        .slice(0, bytes)
                        .hash(Hashing.crc32())
                        .padToLong());
    }

    boolean holdsFor(Path file) throws IOException {
        Checksum found = of(file, bytes);
        return found.bytes == bytes && found.crc32 == crc32;
    }
}
