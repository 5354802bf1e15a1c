package org.genresub.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.genresub.core.internal.text.Escape;

/** Shows on a terminal what a command is doing, once it has taken more than two seconds. A log gets nothing. */
public final class Activity implements AutoCloseable {
    private static final long QUIET_SECONDS = 2;
    private static final long MILLIS_BETWEEN_REDRAWS = 250;
    private static final int WIDTH = 70;

    private final PrintWriter err;
    private final LongSupplier seconds;
    private final Thread ticker = new Thread(this::tick, "genresub-activity");
    private String step = "starting";
    private int shown;
    private boolean closed;

    Activity(PrintWriter err, LongSupplier seconds) {
        this.err = err;
        this.seconds = seconds;
    }

    public static Activity on(Terminal terminal) {
        long start = System.nanoTime();
        Activity activity =
                new Activity(terminal.err(), () -> TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
        activity.ticker.setDaemon(true);
        activity.ticker.start();
        return activity;
    }

    public synchronized void begin(String next) {
        step = next;
    }

    /** Lets a message be printed on a clean line. */
    public synchronized void around(Runnable printing) {
        write("");
        printing.run();
    }

    synchronized void redraw() {
        if (!closed && seconds.getAsLong() >= QUIET_SECONDS) {
            String text = Escape.terminal(seconds.getAsLong() + " s: " + step);
            write(text.substring(0, Math.min(WIDTH, text.length())));
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        write("");
        ticker.interrupt();
    }

    private void tick() {
        try {
            TimeUnit.SECONDS.sleep(QUIET_SECONDS);
            while (ProgressLine.isTerminal()) {
                redraw();
                Thread.sleep(MILLIS_BETWEEN_REDRAWS);
            }
        } catch (InterruptedException done) {
            // The command has finished.
        }
    }

    private void write(String text) {
        if (shown > 0 || !text.isEmpty()) {
            err.print("\r" + text + " ".repeat(Math.max(0, shown - text.length())) + (text.isEmpty() ? "\r" : ""));
            err.flush();
            shown = text.length();
        }
    }
}
