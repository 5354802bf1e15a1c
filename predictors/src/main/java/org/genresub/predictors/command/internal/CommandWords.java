package org.genresub.predictors.command.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;

/** A command as text and as words. A backslash is an ordinary character, so that Windows paths need no care. */
public final class CommandWords {
    private static final Pattern SHELL_SYNTAX = Pattern.compile("[|&;]+|\\d?[<>].*|[~$].*");

    private CommandWords() {}

    public static List<String> split(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        for (int i = 0; i < command.length(); i++) {
            char c = command.charAt(i);
            if (Character.isWhitespace(c)) {
                if (word != null) {
                    words.add(word.toString());
                }
                word = null;
                continue;
            }
            word = word == null ? new StringBuilder() : word;
            if (c == '"' || c == '\'') {
                int close = command.indexOf(c, i + 1);
                if (close < 0) {
                    throw new BadInputException("The command " + Words.clip(command) + " opens a quote at character "
                            + (i + 1) + " and does not close it. Close it, or put it inside quotes of the other kind.");
                }
                word.append(command, i + 1, close);
                i = close;
            } else {
                word.append(c);
            }
        }
        if (word != null) {
            words.add(word.toString());
        }
        return words;
    }

    /** A sentence for a failed command that seems to have been written for a shell, or nothing. */
    static String shellHint(List<String> words) {
        return words.stream()
                .filter(word -> SHELL_SYNTAX.matcher(word).matches())
                .findFirst()
                .map(word -> " No shell reads the command, so '" + Words.clip(word)
                        + "' was taken as it stands; if it needs a shell, put it in a script.")
                .orElse("");
    }
}
