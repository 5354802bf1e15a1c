package org.genresub.cli.internal.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.io.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the report of an estimate goes. The place is checked before the work, so that none of it is lost. */
public final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also writes a report with plots, as one HTML file.")
    private @Nullable Path file;

    @Option(
            names = "--report-values",
            description = "Lets the report show single rows with their values, which it otherwise names by number.")
    private boolean values;

    public void check(List<Path> inputs) {
        if (file == null) {
            if (values) {
                throw new BadInputException("--report-values needs a report. Add --report FILE.html, or leave it out.");
            }
            return;
        }
        if (!Files.isDirectory(file)) {
            OutputFiles.check("--report", file, inputs);
        }
        // A model's script or a plugin's jar is an input too, and none of those ends in .html.
        if (!file.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?") || Files.isDirectory(file)) {
            throw new BadInputException("--report needs a file whose name ends in .html, not " + file + ".");
        }
    }

    public boolean isWanted() {
        return file != null;
    }

    public boolean goesTo(Path other) {
        return file != null
                && file.toAbsolutePath()
                        .normalize()
                        .equals(other.toAbsolutePath().normalize());
    }

    public boolean showsValues() {
        return values;
    }

    public void write(Supplier<String> html) {
        if (file != null) {
            AtomicFile.write(file, html.get());
        }
    }
}
