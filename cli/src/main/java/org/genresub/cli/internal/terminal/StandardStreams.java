package org.genresub.cli.internal.terminal;

import com.google.common.collect.Maps;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;
import java.util.function.BooleanSupplier;

/** Opens the process's streams. They carry UTF-8, except to a Windows console, which shows only its own code page. */
public final class StandardStreams {
    /** The signs in our own messages, for a code page that lacks them. */
    private static final Map<String, String> PLAIN = Map.of("…", "...", "±", "+/-");

    private StandardStreams() {}

    public static Terminal open() {
        return new Terminal(System.in, open(FileDescriptor.out, "stdout"), open(FileDescriptor.err, "stderr"));
    }

    private static PrintWriter open(FileDescriptor stream, String name) {
        return writer(new FileOutputStream(stream), charset(name, System.getProperties(), ProgressLine::isTerminal));
    }

    /**
     * Up to Java 18, {@code sun.stdout.encoding} is set for a console alone. Later, {@code stdout.encoding} is always set,
     * to the system's encoding for a file or a pipe, which a console may have too.
     */
    static Charset charset(String stream, Properties system, BooleanSupplier atTerminal) {
        if (!system.getProperty("os.name", "").startsWith("Windows")) {
            return StandardCharsets.UTF_8;
        }
        try {
            String console = system.getProperty("sun." + stream + ".encoding");
            if (console != null) {
                return Charset.forName(console);
            }
            Charset named = Charset.forName(system.getProperty(stream + ".encoding", "UTF-8"));
            boolean own = !named.equals(Charset.forName(system.getProperty("native.encoding", "UTF-8")));
            return own || atTerminal.getAsBoolean() ? named : StandardCharsets.UTF_8;
        } catch (IllegalArgumentException unknown) {
            // Such as cp65001, which is UTF-8.
            return StandardCharsets.UTF_8;
        }
    }

    static PrintWriter writer(OutputStream stream, Charset charset) {
        Writer bytes = new OutputStreamWriter(stream, charset);
        return new PrintWriter(
                new BufferedWriter(charset.equals(StandardCharsets.UTF_8) ? bytes : plain(bytes, charset)));
    }

    /** A buffer in front of it writes only arrays. */
    private static Writer plain(Writer bytes, Charset charset) {
        Map<String, String> lacking =
                Map.copyOf(Maps.filterKeys(PLAIN, sign -> !charset.newEncoder().canEncode(sign)));
        return new FilterWriter(bytes) {
            @Override
            public void write(char[] characters, int start, int length) throws IOException {
                String text = new String(characters, start, length);
                for (Map.Entry<String, String> sign : lacking.entrySet()) {
                    text = text.replace(sign.getKey(), sign.getValue());
                }
                out.write(text);
            }
        };
    }
}
