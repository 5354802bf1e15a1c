package org.genresub.simulation.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** The length and checksum of the start of a file, which show whether it was edited, as by saving from a spreadsheet. */
public record Checksum(long bytes, long crc32) {
    public static final Checksum NONE = new Checksum(0, 0);

    static Checksum of(Path file, long limit) throws IOException {
        CRC32 crc = new CRC32();
        byte[] buffer = new byte[1 << 16];
        long bytes = 0;
        try (InputStream in = Files.newInputStream(file)) {
            for (int read; (read = in.readNBytes(buffer, 0, (int) Math.min(buffer.length, limit - bytes))) > 0; ) {
                crc.update(buffer, 0, read);
                bytes += read;
            }
        }
        return new Checksum(bytes, crc.getValue());
    }

    boolean holdsFor(Path file) throws IOException {
        Checksum found = of(file, bytes);
        return found.bytes == bytes && found.crc32 == crc32;
    }
}
