package org.genresub.data.internal.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.genresub.core.BadInputException;

/** Bytes that can be read several times. A file is opened again for each pass; only a stream is held in memory. */
@FunctionalInterface
public interface FileBytes {
    int CHUNK = 1 << 16;

    InputStream open() throws IOException;

    static FileBytes buffering(InputStream in, String name) throws IOException {
        List<byte[]> chunks = new ArrayList<>();
        byte[] chunk;
        do {
            chunk = in.readNBytes(CHUNK);
            chunks.add(chunk);
            // As much room again is kept for the data set.
            if (!Limits.fits(2.0 * chunks.size() * CHUNK / Double.BYTES)) {
                throw new BadInputException(
                        name
                                + ": The stream does not fit in memory. Save it as a file, which takes less, or give Java more, as with JAVA_OPTS=-Xmx8g.");
            }
        } while (chunk.length == CHUNK);
        return () -> {
            List<InputStream> parts = new ArrayList<>();
            for (byte[] part : chunks) {
                parts.add(new ByteArrayInputStream(part));
            }
            return new SequenceInputStream(Collections.enumeration(parts));
        };
    }

    default byte[] start() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(CHUNK);
        }
    }

    default String sha256() throws IOException {
        try (InputStream in = open()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[CHUNK];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                digest.update(buffer, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
