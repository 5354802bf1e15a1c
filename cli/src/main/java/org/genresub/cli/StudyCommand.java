package org.genresub.cli;

import java.util.regex.Pattern;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists the bundled studies, or prints one. */
@Command(name = "study", description = "Lists the bundled studies, or prints one as a TOML file to copy and change.")
final class StudyCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A bundled study.")
    private @Nullable String name;

    StudyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (name != null) {
            terminal.out().print(Study.bundled(name).toml().orElseThrow());
            return;
        }
        for (String bundled : Study.bundledNames()) {
            Study study = Study.bundled(bundled);
            terminal.line(bundled + " (" + Words.count(study.scenarios().size(), "scenario") + ", "
                    + Words.count(study.replicates(), "replicate") + ")");
            Pattern.compile("\\S.{0,90}(?= |$)|\\S+")
                    .matcher(study.description())
                    .results()
                    .forEach(line -> terminal.line("  " + line.group()));
            terminal.line("");
        }
        terminal.line("'genresub study NAME' prints one, and 'genresub simulate NAME --out DIR' runs it.");
    }
}
