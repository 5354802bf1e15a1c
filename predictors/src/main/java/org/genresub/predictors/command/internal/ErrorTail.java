package org.genresub.predictors.command.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.genresub.core.internal.text.Escape;

/** Keeps the end of a program's standard error, where the reason for a failure usually stands. */
public final class ErrorTail {
    private static final int BYTES = 2000;
    private static final int LINES = 12;

    private final byte[] tail = new byte[BYTES];
    private int size;

    public void read(InputStream errors) throws IOException {
        byte[] buffer = new byte[BYTES];
        for (int length = errors.read(buffer); length >= 0; length = errors.read(buffer)) {
            append(buffer, length);
        }
    }

    private synchronized void append(byte[] bytes, int length) {
        int kept = Math.min(size, BYTES - length);
        System.arraycopy(tail, size - kept, tail, 0, kept);
        System.arraycopy(bytes, 0, tail, kept, length);
        size = kept + length;
    }

    /** The close of a message. */
    public synchronized String describe() {
        List<String> lines = new String(tail, 0, size, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> "\n  " + Escape.terminal(line.replace('\t', ' ').stripTrailing()))
                .toList();
        return lines.isEmpty()
                ? " Its standard error was empty."
                : " Its standard error ends with:"
                        + String.join("", lines.subList(Math.max(0, lines.size() - LINES), lines.size()));
    }
}
