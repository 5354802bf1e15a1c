package org.genresub.simulation.internal.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Escape;
import org.genresub.core.internal.text.Setting;

/** Failures and warnings as a study stores them: one line each, and a warning's code in brackets at its end. */
public final class StudyMessages {
    static final String SEPARATOR = " | ";

    private static final int LONGEST = 2000;
    private static final Pattern CODED = Pattern.compile("(.*) \\[([a-z][a-z0-9-]*)]");

    private StudyMessages() {}

    /** A study has its settings as parameters in specs, where the command line has flags. */
    public static String respell(String message) {
        return Setting.respell(
                message,
                setting -> setting.value().isEmpty()
                        ? "the setting " + setting.name()
                        : setting.name() + "=" + setting.value());
    }

    public static String line(String message) {
        String line = respell(message).strip().replaceAll("\\s+", " ").replace(SEPARATOR, " / ");
        return Escape.terminal(line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line);
    }

    public static String line(Warning warning) {
        String coded = line(warning.message()) + " [" + warning.code() + "]";
        return warning.code().equals(Warning.OTHER) || !CODED.matcher(coded).matches()
                ? line(warning.message())
                : coded;
    }

    public static Warning warning(String line) {
        Matcher coded = CODED.matcher(line);
        return coded.matches() ? new Warning(coded.group(2), coded.group(1)) : new Warning(Warning.OTHER, line);
    }
}
