package org.genresub.simulation.internal.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Appends to {@code replicates.csv}. Rows reach the system a few times a second, so a kill costs next to nothing. */
public final class RowWriter implements Closeable {
    private static final long FLUSH_NANOS = 100_000_000;

    private final FileChannel channel;
    private final OutputStream out;
    private long lastFlush = System.nanoTime();

    /** Keeps the first {@code soundBytes} of the file and drops the torn rest. */
    public RowWriter(Path file, long soundBytes, RowFormat format) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        channel.truncate(soundBytes).position(soundBytes);
        out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        if (soundBytes == 0) {
            out.write(format.header().getBytes(StandardCharsets.UTF_8));
        }
    }

    public void append(byte[] rows) {
        try {
            out.write(rows);
            if (System.nanoTime() - lastFlush > FLUSH_NANOS) {
                out.flush();
                lastFlush = System.nanoTime();
            }
        } catch (IOException e) {
            // Part of the buffer may be written, so writing it again on closing would repeat rows in mid-line.
            try {
                channel.close();
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (channel.isOpen()) {
                out.flush();
                channel.force(false);
            }
        }
    }
}
