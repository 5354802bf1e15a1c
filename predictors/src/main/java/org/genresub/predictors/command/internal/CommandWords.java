package org.genresub.predictors.command.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;

/** A command as text and as words. A backslash is an ordinary character, so that Windows paths need no care. */
public final class CommandWords {
    private static final Pattern SHELL_SYNTAX = Pattern.compile("[|&;]+|\\d?[<>].*|[~$].*");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");

    /** A word, or else a quote that nothing closes. */
    private static final Pattern WORD =
            Pattern.compile("(?:[^\\p{javaWhitespace}\"']++|" + QUOTED + ")++|(?<open>[\"'])");

    private CommandWords() {}

    /** Where a command runs: in the spec's folder if it names files there and none in the current one. */
    public static Path folderFor(List<String> words, Path specFolder) {
        List<File> relative =
                words.stream().map(File::new).filter(file -> !file.isAbsolute()).toList();
        return relative.stream().noneMatch(File::isFile)
                        && relative.stream()
                                .anyMatch(file ->
                                        new File(specFolder.toAbsolutePath().toFile(), file.getPath()).isFile())
                ? specFolder
                : Path.of("");
    }

    /** The words with a program such as ./predict found from the folder, which not every system does by itself. */
    static List<String> startedIn(Path folder, List<String> words) {
        File program = new File(words.get(0));
        List<String> located = new ArrayList<>(words);
        if (!folder.equals(Path.of("")) && !program.isAbsolute() && program.getParent() != null) {
            located.set(0, new File(folder.toAbsolutePath().toFile(), program.getPath()).getPath());
        }
        return located;
    }

    public static List<String> split(String command) {
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(command); word.find(); ) {
            if (word.group("open") != null) {
                throw new BadInputException("The command " + Words.clip(command) + " opens a quote at character "
                        + word.end() + " and does not close it. Close it, or put it inside quotes of the other kind.");
            }
            words.add(QUOTED.matcher(word.group()).replaceAll("$1$2"));
        }
        return words;
    }

    /** A sentence for a failed command that seems to have been written for a shell, or nothing. */
    public static String shellHint(List<String> words) {
        return words.stream()
                .filter(word -> SHELL_SYNTAX.matcher(word).matches())
                .findFirst()
                .map(word -> " No shell reads the command, so '" + Words.clip(word)
                        + "' was taken as it stands; if it needs a shell, put it in a script.")
                .orElse("");
    }
}
