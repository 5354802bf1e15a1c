package org.genresub.cli;

import com.google.common.base.Suppliers;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.function.Supplier;
import org.genresub.cli.internal.serve.HostSession;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.worker.internal.Channel;
import picocli.CommandLine.Command;

/** Speaks the protocol on the standard streams, for the Python and R packages. */
@Command(name = "serve", description = "Answers the Python or R package on standard input and output.")
record ServeCommand(Terminal terminal) implements Runnable {

    @Override
    public void run() {
        Channel channel = new Channel(terminal.in(), new FileOutputStream(FileDescriptor.out));
        // What a plugin prints must not land inside a message.
        System.setOut(System.err);
        // The end of the input is the usual sign, but a forked child of the host may hold that open.
        Runnable exit = () -> System.exit(0);
        ProcessHandle.current().parent().ifPresent(parent -> {
            var unused = parent.onExit().thenRun(exit);
        });
        Supplier<Registry> builtIn = Suppliers.memoize(Registry::load);
        new HostSession(paths -> paths.isEmpty() ? builtIn.get() : Registry.load(paths), exit).run(channel);
    }
}
