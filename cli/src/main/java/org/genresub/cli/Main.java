package org.genresub.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.Failures;
import org.genresub.core.internal.Memory;
import org.genresub.core.internal.Version;
import org.genresub.core.internal.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code genresub} command. It exits with 0 when done, 2 for bad usage or input, and 1 for any other failure. */
@Command(
        name = "genresub",
        description = "Estimates how wrong a model will be on new data, from its training data alone.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.VersionLine.class,
        usageHelpWidth = 100)
public final class Main {
    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        // Guice's generated classes only slow a short run, and make newer JDKs print warnings.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        Locale.setDefault(Locale.ROOT);
        System.exit(run(new Terminal(System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err)), args));
    }

    static int run(Terminal terminal, String... args) {
        int status;
        try {
            status = commandLine(terminal).execute(args);
        } catch (OutOfMemoryError e) {
            terminal.error("The work does not fit in "
                    + Memory.size(Runtime.getRuntime().maxMemory() / 8.0)
                    + " of memory. Give Java more, as with JAVA_OPTS=-Xmx8g, or use fewer rows or columns.");
            status = 1;
        } catch (LinkageError | StackOverflowError | AssertionError e) {
            status = report(terminal, e);
        }
        if (terminal.out().checkError()) {
            terminal.error("The results could not be written to standard output.");
            status = 1;
        }
        terminal.err().flush();
        return status;
    }

    static CommandLine commandLine(Terminal terminal) {
        return new CommandLine(new Main())
                .addSubcommand(new SimulateCommand(terminal))
                .addSubcommand(new MergeCommand(terminal))
                .addSubcommand(new StudyCommand(terminal))
                .addSubcommand(new EstimateCommand(terminal))
                .addSubcommand(new KernelsCommand(terminal))
                .addSubcommand(new ListCommand(terminal))
                .addSubcommand(new CompletionCommand(terminal))
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, args) -> reportUsage(terminal, e))
                .setExecutionExceptionHandler((e, command, parsed) -> report(terminal, e));
    }

    /** The exit status for a failure. */
    static int status(Throwable failure) {
        return failure instanceof BadInputException ? 2 : 1;
    }

    private static int report(Terminal terminal, Throwable failure) {
        terminal.error(Failures.describe(failure));
        return status(failure);
    }

    private static int reportUsage(Terminal terminal, ParameterException e) {
        CommandLine command = e.getCommandLine();
        String hint = "";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            List<String> known = new ArrayList<>(command.getSubcommands().keySet());
            known.addAll(command.getCommandSpec().optionsMap().keySet());
            hint = Words.suggest(unmatched.getUnmatched().get(0), known);
        }
        terminal.error(e.getMessage() + "." + hint + " See '"
                + command.getCommandSpec().qualifiedName() + " --help'.");
        if (command.getParent() == null) {
            command.usage(terminal.err());
        }
        return 2;
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"genresub " + Version.current()};
        }
    }
}
