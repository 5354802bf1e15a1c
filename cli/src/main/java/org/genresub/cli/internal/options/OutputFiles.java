package org.genresub.cli.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;

/** Checks where a command is to write before the work, so that none of it is lost. */
public final class OutputFiles {
    private OutputFiles() {}

    public static void check(String flag, Path file, List<Path> inputs) {
        String named = flag + " " + file;
        if (inputs.stream().anyMatch(input -> isSameFile(named, file, input))) {
            throw new BadInputException(named + " would overwrite the input. Choose another name.");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(named + " is a folder or a device. Name a file.");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new BadInputException("The folder of " + named + " does not exist. Create it first.");
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException("The folder of " + named + " cannot be written to. Choose another.");
        }
    }

    private static boolean isSameFile(String named, Path a, Path b) {
        try {
            return Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
        } catch (IOException e) {
            throw new BadInputException("Cannot check " + named + ": " + Failures.describe(e), e);
        }
    }
}
