package org.genresub.data.internal.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;

/** Bytes that can be read several times. A file is opened again for each pass; only a stream is held in memory. */
@FunctionalInterface
public interface FileBytes {
    int CHUNK = 1 << 16;

    InputStream open() throws IOException;

    static FileBytes of(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException("'" + file + "' is a folder. Name a CSV or xlsx file.");
        }
        if (Files.isRegularFile(file)) {
            return () -> Files.newInputStream(file);
        }
        // A pipe can be read only once.
        try (InputStream in = Files.newInputStream(file)) {
            return buffering(in, file.toString());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static BadInputException unreadable(IOException e) {
        return new BadInputException("Cannot read the table: " + Failures.describe(e), e);
    }

    static FileBytes buffering(InputStream in, String name) {
        List<byte[]> chunks = new ArrayList<>();
        byte[] chunk;
        do {
            try {
                chunk = in.readNBytes(CHUNK);
            } catch (IOException e) {
                throw unreadable(e);
            }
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
