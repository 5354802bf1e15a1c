package org.genresub.cli.internal.terminal;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.Progress;

/** Shows a run's progress and the time left: one line that changes on a terminal, and a plain line now and then in a log. */
public final class ProgressLine implements Progress, AutoCloseable {
    private static final double SECONDS_BETWEEN_REDRAWS = 0.2;
    private static final double SECONDS_BETWEEN_LINES = 10;
    private static final int BAR = 20;

    private final PrintWriter err;
    private final boolean redraws;
    private final LongSupplier nanos;
    private final Thread onInterrupt = new Thread(this::interrupted);
    private long startNanos;
    private long startDone = -1;
    private double lastShown;
    private Mark older = new Mark(0, 0);
    private Mark newer = older;
    private int width;
    private boolean closed;

    private record Mark(double seconds, long done) {}

    ProgressLine(PrintWriter err, boolean redraws, LongSupplier nanos) {
        this.err = err;
        this.redraws = redraws;
        this.nanos = nanos;
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    public static ProgressLine on(PrintWriter err) {
        return new ProgressLine(err, isTerminal(), System::nanoTime);
    }

    @Override
    public synchronized void update(long done, long all) {
        if (closed) {
            return;
        }
        if (startDone < 0) {
            startDone = done;
            older = new Mark(0, done);
            newer = older;
            startNanos = nanos.getAsLong();
            say(
                    done == 0
                            ? "Drawing " + Words.count(all, "sample") + "."
                            : "Resuming: " + Numbers.count((double) done) + " of " + Words.count(all, "sample")
                                    + " are done.");
            return;
        }
        double seconds = (nanos.getAsLong() - startNanos) / 1e9;
        if (done == all) {
            say("Finished " + Words.count(all - startDone, "sample") + " in " + duration(seconds) + ".");
        } else if (seconds - lastShown >= (redraws ? SECONDS_BETWEEN_REDRAWS : SECONDS_BETWEEN_LINES)) {
            lastShown = seconds;
            String text = 100 * done / all + "% (" + Numbers.count((double) done) + " of " + Numbers.count((double) all)
                    + "), about " + duration(Math.ceil(secondsLeft(seconds, done, all))) + " left";
            if (redraws) {
                int filled = (int) (BAR * done / all);
                redraw("[" + "#".repeat(filled) + ".".repeat(BAR - filled) + "] " + text);
            } else {
                say(text);
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        clear();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException e) {
            // The process is already ending.
        }
    }

    /** The pace is that of the later half or more of the run, since Java is many times slower at first. */
    private double secondsLeft(double seconds, long done, long all) {
        if (seconds >= 2 * newer.seconds()) {
            older = newer;
            newer = new Mark(seconds, done);
        }
        return (seconds - older.seconds()) * (all - done) / (done - older.done());
    }

    private synchronized void interrupted() {
        closed = true;
        say("Interrupted. The same command resumes.");
    }

    private void say(String line) {
        clear();
        err.print(line + "\n");
        err.flush();
    }

    private void clear() {
        if (width > 0) {
            redraw("");
            err.print('\r');
            err.flush();
        }
    }

    private void redraw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
        err.flush();
        width = line.length();
    }

    private static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return Numbers.rounded(seconds, 2) + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }

    /** Java can only tell whether standard input and output are a terminal, but Linux also tells of standard error. */
    @SuppressWarnings("SystemConsoleNull") // Java 22 and later are asked below.
    static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            Console console = System.console();
            try {
                return console != null
                        && (boolean) Console.class.getMethod("isTerminal").invoke(console);
            } catch (ReflectiveOperationException beforeJava22) {
                return true;
            }
        }
    }
}
