package org.genresub.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.cli.internal.options.PluginOptions;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.internal.text.TextTable;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Component;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints the registered components. */
@Command(name = "list", description = "Lists the parts that specs can name, or describes one.")
final class ListCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "KIND|NAME",
            description =
                    "A kind (estimator, model, loss, metric, kernel, law, measure, integrator, generator) or a part's name.")
    private @Nullable String wanted;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    ListCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        List<Component<?>> all = plugins.registry().components();
        if (wanted == null) {
            printOverview(all);
            terminal.line("'genresub list NAME' shows a part's parameters.");
            return;
        }
        String word = wanted;
        List<Component<?>> chosen = all.stream()
                .filter(c -> c.name().equals(word) || names(c.kind()).contains(word))
                .toList();
        if (chosen.isEmpty()
                && Kind.all().stream().noneMatch(kind -> names(kind).contains(word))) {
            List<String> kinds = Kind.all().stream().map(Kind::name).toList();
            List<String> known = Stream.concat(kinds.stream(), all.stream().map(Component::name))
                    .toList();
            throw new BadInputException("There is no kind or part '" + Words.clip(word) + "'."
                    + Words.suggest(word, known) + " The kinds are " + Words.join(kinds, "and") + ".");
        }
        if (chosen.isEmpty()) {
            terminal.line("No " + word + " is registered. Plugins can add one: see --plugin-path.");
        }
        chosen.forEach(this::printInFull);
    }

    /** A parameter's default, with the one for classes where that differs. */
    static String defaultOf(Parameter<?> parameter) {
        String usual = parameter.defaultSpec(Task.REGRESSION).orElse("(required)");
        String forClasses = parameter.defaultSpec(Task.CLASSIFICATION).orElse("(required)");
        return usual.equals(forClasses) ? usual : usual + " (classes: " + forClasses + ")";
    }

    /** A part's summary, with the task that it is limited to. */
    static String summaryOf(Component<?> component) {
        return component.summary()
                + (!component.supports(Task.REGRESSION)
                        ? " (classes only)"
                        : !component.supports(Task.CLASSIFICATION) ? " (regression only)" : "");
    }

    private static List<String> names(Kind<?> kind) {
        List<String> names = new ArrayList<>(List.of(kind.name(), kind.name() + "s", kind.name() + "es"));
        if (kind == Kind.MODEL) {
            names.addAll(List.of("learner", "learners", "predictor", "predictors"));
        }
        return names;
    }

    private void printOverview(List<Component<?>> all) {
        for (Kind<?> kind : Kind.all()) {
            TextTable table = new TextTable("ll");
            all.stream().filter(c -> c.kind() == kind).forEach(c -> table.add(c.name(), summaryOf(c)));
            List<String> lines = table.lines("  ");
            if (!lines.isEmpty()) {
                terminal.line(kind.name());
                lines.forEach(terminal::line);
                terminal.line("");
            }
        }
    }

    private void printInFull(Component<?> component) {
        terminal.line(component.kind() + " " + component.name() + ": " + summaryOf(component));
        for (Parameter<?> parameter : component.parameters()) {
            terminal.line("  " + parameter.name() + "=" + defaultOf(parameter));
            terminal.line("      " + parameter.summary() + " (" + parameter.range() + ")");
        }
        terminal.line("");
    }
}
