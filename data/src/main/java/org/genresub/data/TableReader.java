package org.genresub.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.support.Checks;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.ReaderSettings;

/**
 * Reads a table from a text file or an xlsx workbook. The encoding, the delimiter, the decimal mark and the header are
 * found from the file; where it leaves one open, a {@link BadInputException} names the option that settles it.
 *
 * <p>A column is named by its header, in any case, or by its number, counted from 1. Without a header, columns are
 * called V1, V2 and so on. Messages name the command line's flags, and each method here says which flag it is.
 *
 * <p>A reader is immutable and may be shared between threads: each {@code with} method returns a new one.
 */
public final class TableReader {
    private final ReaderSettings settings;

    private TableReader(ReaderSettings settings) {
        this.settings = settings;
    }

    /** Returns a reader with no target, which refuses missing cells and prints warnings to standard error. */
    public static TableReader create() {
        return new TableReader(new ReaderSettings());
    }

    /** Names the columns to predict ({@code --target}). */
    public TableReader withTargets(List<String> names) {
        ReaderSettings copy = settings.copy();
        copy.targets = List.copyOf(names);
        return new TableReader(copy);
    }

    /**
     * Names the features, in order ({@code --features}). An empty list means every other column, except an unnamed
     * index, empty columns, dates and text identifiers.
     */
    public TableReader withFeatures(List<String> names) {
        ReaderSettings copy = settings.copy();
        copy.features = List.copyOf(names);
        return new TableReader(copy);
    }

    /** Names columns that are not to be features ({@code --exclude}). */
    public TableReader withExcluded(List<String> names) {
        ReaderSettings copy = settings.copy();
        copy.excluded = List.copyOf(names);
        return new TableReader(copy);
    }

    /** Names columns whose cells are labels, even where they look like numbers or dates ({@code --text}). */
    public TableReader withTextColumns(List<String> names) {
        ReaderSettings copy = settings.copy();
        copy.textColumns = List.copyOf(names);
        return new TableReader(copy);
    }

    /** Names the column that says which rows belong together ({@code --group}). */
    public TableReader withGroup(String name) {
        ReaderSettings copy = settings.copy();
        copy.group = Objects.requireNonNull(name);
        return new TableReader(copy);
    }

    /** Says whether the targets are numbers or classes ({@code --task}). By default, text means classes. */
    public TableReader withTask(Task task) {
        ReaderSettings copy = settings.copy();
        copy.task = Objects.requireNonNull(task);
        return new TableReader(copy);
    }

    /** Says whether to drop, rather than refuse, rows that lack a value in a column in use ({@code --missing}). */
    public TableReader withIncompleteRowsDropped(boolean dropped) {
        ReaderSettings copy = settings.copy();
        copy.dropMissing = dropped;
        return new TableReader(copy);
    }

    /** Replaces NA, NaN, ? and the other marks of a missing cell ({@code --missing-marks}). An empty cell is always missing. */
    public TableReader withMissingMarks(List<String> marks) {
        ReaderSettings copy = settings.copy();
        copy.missingMarks = marks.stream().map(String::strip).toList();
        return new TableReader(copy);
    }

    /** Chooses a workbook's sheet by its name, or by its number counted from 1 ({@code --sheet}). */
    public TableReader withSheet(String sheet) {
        ReaderSettings copy = settings.copy();
        copy.sheet = Objects.requireNonNull(sheet);
        return new TableReader(copy);
    }

    /** Sets the character between cells ({@code --delimiter}). A space stands for any run of spaces and tabs. */
    public TableReader withDelimiter(char delimiter) {
        if ("\"\r\n\0".indexOf(delimiter) >= 0) {
            throw new BadInputException("The delimiter cannot be a quote, a line break or NUL.");
        }
        ReaderSettings copy = settings.copy();
        copy.delimiter = delimiter;
        return new TableReader(copy);
    }

    /** Sets the decimal mark, a point or a comma ({@code --decimal}). The other may then separate thousands. */
    public TableReader withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("The decimal mark must be a point or a comma, not '" + mark + "'.");
        }
        ReaderSettings copy = settings.copy();
        copy.decimalMark = mark;
        return new TableReader(copy);
    }

    /** Sets a text file's encoding ({@code --encoding}). */
    public TableReader withEncoding(Charset encoding) {
        ReaderSettings copy = settings.copy();
        copy.encoding = Objects.requireNonNull(encoding);
        return new TableReader(copy);
    }

    /** Says whether the table has a row of column names ({@code --header}, {@code --no-header}). */
    public TableReader withHeader(boolean present) {
        ReaderSettings copy = settings.copy();
        copy.header = present;
        return new TableReader(copy);
    }

    /** Passes over so many lines, or rows of a sheet, before looking for the table ({@code --skip}). */
    public TableReader withSkippedLines(int lines) {
        ReaderSettings copy = settings.copy();
        copy.skippedLines = Checks.atLeast("The number of lines to skip", lines, 0);
        return new TableReader(copy);
    }

    /** Says where to report what was left out or assumed. */
    public TableReader withWarningsTo(Consumer<String> warnings) {
        ReaderSettings copy = settings.copy();
        copy.warnings = Objects.requireNonNull(warnings);
        return new TableReader(copy);
    }

    /** Reads a file with the named column as its only target. */
    public Dataset read(Path file, String target) {
        return withTargets(List.of(target)).read(file).datasets().get(0);
    }

    /** Reads a file with its last column as the only target. */
    public Dataset readLastAsTarget(Path file) {
        ReaderSettings copy = settings.copy();
        copy.targets = List.of();
        copy.lastIsTarget = true;
        return new TableReader(copy).read(file).datasets().get(0);
    }

    /**
     * Reads a file.
     *
     * @throws BadInputException if it cannot be read, is ambiguous or past a limit, or lacks what was asked for
     */
    public Table read(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException("'" + file + "' is a folder. Name a CSV or xlsx file.");
        }
        try {
            if (Files.isRegularFile(file)) {
                return read(() -> Files.newInputStream(file), file.toString());
            }
            // A pipe can be read only once.
            try (InputStream in = Files.newInputStream(file)) {
                return read(in, file.toString());
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
    public Table read(InputStream in, String name) {
        try {
            return read(FileBytes.buffering(in, name), name);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private Table read(FileBytes source, String name) throws IOException {
        try {
            return Reading.of(source, name, settings);
        } catch (OutOfMemoryError e) {
            // The checks beforehand cannot foresee how much text there is. All that was read is garbage by now.
            throw new BadInputException(name + " does not fit in memory. " + Limits.MORE_MEMORY, e);
        }
    }

    private static BadInputException unreadable(IOException e) {
        return new BadInputException("Cannot read the table: " + Failures.describe(e), e);
    }
}
