package org.genresub.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.genresub.cli.internal.terminal.StandardStreams;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.Task;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Survival;
import org.genresub.core.internal.text.Words;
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
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|net)\\..*");
        Locale.setDefault(Locale.ROOT);
        System.exit(run(StandardStreams.open(), args));
    }

    static int run(Terminal terminal, String... args) {
        int status;
        try {
            status = commandLine(terminal, args).execute(args);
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

    /** With only the command that {@code args} name, if they name one, since reading the others' options takes time. */
    static CommandLine commandLine(Terminal terminal, String... args) {
        Map<String, Function<Terminal, Object>> commands = new LinkedHashMap<>();
        commands.put("estimate", EstimateCommand::new);
        commands.put("draw", DrawCommand::new);
        commands.put("kernels", KernelsCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("merge", MergeCommand::new);
        commands.put("study", StudyCommand::new);
        commands.put("list", ListCommand::new);
        commands.put("completion", CompletionCommand::new);
        commands.put("serve", ServeCommand::new);
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        List<Object> built = commands.values().stream()
                .map(command -> command.apply(terminal))
                .toList();
        CommandLine main = new CommandLine(new Main());
        built.forEach(main::addSubcommand);
        return main.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, given) -> reportUsage(terminal, e))
                .setExecutionExceptionHandler((e, command, parsed) -> report(terminal, e));
    }

    /** Tells of a failure, and of any others that came with it, and returns the exit status. */
    static int report(Terminal terminal, Throwable failure) {
        terminal.error(Failures.describe(failure));
        int status = failure instanceof BadInputException ? 2 : 1;
        for (Throwable other : failure.getSuppressed()) {
            status = other instanceof GenresubException ? Math.min(status, report(terminal, other)) : status;
        }
        return status;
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
        if (e.getArgSpec() != null
                && e.getArgSpec().auxiliaryTypes()[0] == Task.class
                && e.getValue() != null
                && Survival.isTerm(e.getValue())) {
            hint = Survival.REFUSAL;
        }
        terminal.error(e.getMessage() + "." + hint + " See '"
                + command.getCommandSpec().qualifiedName() + " --help'.");
        if (command.getParent() == null) {
            command.usage(terminal.err());
        }
        return 2;
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"genresub " + Version.current()};
        }
    }
}
