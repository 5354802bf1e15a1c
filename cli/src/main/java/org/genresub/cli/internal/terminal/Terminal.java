package org.genresub.cli.internal.terminal;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Setting;

/** The three standard streams. Results go to {@code out}; progress, warnings and errors go to {@code err}. */
public record Terminal(InputStream in, PrintWriter out, PrintWriter err) {
    /** Prints one line of results, in which nothing from a user's file can steer the terminal. */
    public void line(String text) {
        out.print(Escape.terminal(text).stripTrailing() + "\n");
    }

    /** A library's message with each setting spelt as its flag. */
    public static String withFlags(String message) {
        return Setting.respell(
                message,
                setting -> setting.name().equals("refit-remedy")
                        ? "the worker's own fit"
                        : "--" + setting.name()
                                + (setting.value().isEmpty()
                                        ? ""
                                        : setting.value().matches("[\\w.,]+")
                                                ? " " + setting.value()
                                                : " " + quoted(setting.value())));
    }

    /** Windows' cmd knows only double quotes, inside which other shells still act on a few characters. */
    private static String quoted(String value) {
        String quote = value.matches("[^\"$`\\\\!]*") ? "\"" : "'";
        return quote + value + quote;
    }

    public void note(String message) {
        tell("note: " + message);
    }

    public void warn(String message) {
        tell("warning: " + message);
    }

    public void error(String message) {
        tell("error: " + message);
    }

    /** A message may have several lines, as when it quotes a program's output. Later ones are indented. */
    private void tell(String message) {
        out.flush();
        err.print(withFlags(message).lines().map(Escape::terminal).collect(Collectors.joining("\n  ", "", "\n")));
        err.flush();
    }
}
