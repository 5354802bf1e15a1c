package org.genresub.cli;

import org.genresub.cli.internal.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the completion script, which the archive also holds. */
@Command(name = "completion", description = "Prints a completion script for bash and zsh.")
record CompletionCommand(Terminal terminal) implements Runnable {

    @Override
    public void run() {
        terminal.out().print(AutoComplete.bash("genresub", Main.commandLine(terminal)));
    }
}
