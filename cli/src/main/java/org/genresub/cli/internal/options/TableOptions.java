package org.genresub.cli.internal.options;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.BadInputException;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.data.Table;
import org.genresub.data.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table that a command reads, and how to read it. */
public class TableOptions {
    static final String STANDARD_INPUT = "-";
    private static final Map<String, Character> CHARACTER_NAMES = Map.of(
            "comma",
            ',',
            "semicolon",
            ';',
            "tab",
            '\t',
            "\\t",
            '\t',
            "space",
            ' ',
            "pipe",
            '|',
            "point",
            '.',
            "dot",
            '.');

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A text table or an xlsx workbook; - is standard input.")
    private String file = STANDARD_INPUT;

    @Option(
            names = "--features",
            paramLabel = "COL[,COL...]",
            description = "The columns to predict from, by name or number. Default: all others.")
    private List<String> features = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "COL[,COL...]", description = "Columns that are not features.")
    private List<String> excluded = new ArrayList<>();

    @Option(
            names = "--text",
            paramLabel = "COL[,COL...]",
            description = "Columns of labels that look like numbers or dates.")
    private List<String> text = new ArrayList<>();

    @Option(
            names = "--missing",
            paramLabel = "error|drop|keep",
            description =
                    "Refuse a missing cell (the default), drop its row, or keep gaps in features. keep,drop keeps those and drops rows that lack anything else.")
    private String missing = "error";

    @Option(
            names = "--missing-marks",
            paramLabel = "TEXT[,TEXT...]",
            description = "What marks a missing cell, in place of NA, NaN, ? and the like.")
    private @Nullable List<String> missingMarks;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet, by name or number.")
    private @Nullable String sheet;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "comma, semicolon, tab, space or any one character. Default: detected.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark. Default: detected.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The text's encoding, such as windows-1251. Default: detected.")
    private @Nullable String encoding;

    @Option(
            names = "--header",
            negatable = true,
            description = "Whether a row holds the column names. Default: detected.")
    private @Nullable Boolean header;

    @Option(names = "--skip", paramLabel = "N", description = "Lines to pass over at the top of the file.")
    private int skip;

    public Table read(
            Terminal terminal,
            List<String> targets,
            @Nullable String group,
            @Nullable Task task,
            Consumer<Warning> warnings) {
        TableReader reader = reader().withTargets(targets).withWarningHandler(warnings);
        reader = group == null ? reader : reader.withGroup(group);
        reader = task == null ? reader : reader.withTask(task);
        Optional<Path> path = file();
        return path.isPresent() ? reader.read(path.get()) : reader.read(terminal.in(), name());
    }

    /** What messages and reports call the table. */
    public String name() {
        return file.equals(STANDARD_INPUT) ? "standard input" : file;
    }

    /** The table's file, unless it is standard input. */
    public Optional<Path> file() {
        return file.equals(STANDARD_INPUT) ? Optional.empty() : Optional.of(path(file));
    }

    static Path path(String file) {
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + file + "' cannot be a file's name: " + e.getReason() + ".", e);
        }
    }

    TableReader reader() {
        Set<String> policies = Set.copyOf(CommaList.split(List.of(missing.toLowerCase(Locale.ROOT))));
        if (!policies.equals(Set.of("error")) && !Set.of("keep", "drop").containsAll(policies)) {
            throw new BadInputException(
                    "--missing must be error or drop, or else keep or keep,drop, not '" + Words.clip(missing) + "'.");
        }
        TableReader reader = TableReader.create()
                .withFeatures(CommaList.split(features))
                .withExcluded(CommaList.split(excluded))
                .withTextColumns(CommaList.split(text))
                .withIncompleteRowsDropped(policies.contains("drop"))
                .withGapsKept(policies.contains("keep"))
                .withSkippedLines(Checks.atLeast("--skip", skip, 0));
        reader = missingMarks == null ? reader : reader.withMissingMarks(CommaList.split(missingMarks));
        reader = sheet == null ? reader : reader.withSheet(sheet);
        reader = header == null ? reader : reader.withHeader(header);
        reader = encoding == null ? reader : reader.withEncoding(charset(encoding));
        reader = decimal == null
                ? reader
                : reader.withDecimalMark(character(decimal, "--decimal must be point or comma"));
        return delimiter == null
                ? reader
                : reader.withDelimiter(
                        character(delimiter, "--delimiter must be comma, semicolon, tab, space or one character"));
    }

    private static char character(String value, String rule) {
        Character named = CHARACTER_NAMES.get(value.toLowerCase(Locale.ROOT));
        if (named == null && value.length() != 1) {
            throw new BadInputException(rule + ", not '" + Words.clip(value) + "'.");
        }
        return named == null ? value.charAt(0) : named;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "There is no encoding '" + Words.clip(name) + "'."
                            + Words.suggest(name, Charset.availableCharsets().keySet()),
                    e);
        }
    }
}
