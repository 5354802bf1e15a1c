package org.genresub.predictors.command.internal;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Linux's process sessions. A process keeps its session when its parent ends, so a program that is given its own can be
 * cleared away whole. Java has no call for that, but {@code setsid} makes one and then becomes the program, under the
 * same process id. Elsewhere this class changes nothing and finds nothing.
 */
final class LinuxSessions {
    private static final Optional<String> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .filter(file -> new File(file).canExecute() && new File("/proc/self/stat").exists())
            .findFirst();

    private static final int STATE = 0;
    private static final int SESSION = 3;

    private LinuxSessions() {}

    /** The command that runs {@code words} in a session whose id is the program's process id. */
    static List<String> inNewSession(List<String> words) {
        // A program that cannot be run is left to Java, whose failure to start it is plainer than an exit status.
        if (SETSID.isEmpty() || !isRunnable(words.get(0))) {
            return words;
        }
        return Stream.concat(Stream.of(SETSID.get(), "--"), words.stream()).toList();
    }

    static List<ProcessHandle> members(long session) {
        if (SETSID.isEmpty()) {
            return List.of();
        }
        String id = Long.toString(session);
        return ProcessHandle.allProcesses()
                .filter(process -> status(process, SESSION).equals(id))
                .toList();
    }

    /** Whether a process has ended and only waits for a parent to notice, which Java counts as alive. */
    static boolean isZombie(ProcessHandle process) {
        return status(process, STATE).equals("Z");
    }

    private static boolean isRunnable(String program) {
        Stream<File> candidates = program.contains("/")
                ? Stream.of(new File(program))
                : Splitter.on(':')
                        .splitToStream(Objects.requireNonNullElse(System.getenv("PATH"), "/bin:/usr/bin"))
                        .map(folder -> new File(folder.isEmpty() ? "." : folder, program));
        return candidates.anyMatch(file -> file.isFile() && file.canExecute());
    }

    /** A field of /proc/PID/stat, counted from the first after the name, which may itself hold spaces and brackets. */
    private static String status(ProcessHandle process, int field) {
        try {
            String line = Files.readString(
                    Path.of("/proc", Long.toString(process.pid()), "stat"), StandardCharsets.ISO_8859_1);
            List<String> fields =
                    Splitter.on(' ').omitEmptyStrings().splitToList(line.substring(line.lastIndexOf(')') + 1));
            return field < fields.size() ? fields.get(field) : "";
        } catch (IOException gone) {
            return "";
        }
    }
}
