package org.genresub.data;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.genresub.core.support.Checks;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.ReaderSettings;

/**
 * Reads a table from a text file or an xlsx workbook. The encoding, the delimiter, the decimal mark and the header are
 * found from the file; where it leaves one open, a {@link BadInputException} names the option that settles it.
 *
 * <p>A column is named by its header, in any case, or by its number, counted from 1. Without a header, columns are
 * called V1, V2 and so on. Messages speak of settings, and docs/input.md gives the method for each.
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

    /** Names the columns to predict. */
    public TableReader withTargets(List<String> names) {
        return with(copy -> copy.targets = List.copyOf(names));
    }

    /**
     * Names the features, in order. An empty list means every other column, except an unnamed
     * index, empty columns, dates and text identifiers.
     */
    public TableReader withFeatures(List<String> names) {
        return with(copy -> copy.features = List.copyOf(names));
    }

    /** Names columns that are not to be features. */
    public TableReader withExcluded(List<String> names) {
        return with(copy -> copy.excluded = List.copyOf(names));
    }

    /** Names columns whose cells are labels, even where they look like numbers or dates. */
    public TableReader withTextColumns(List<String> names) {
        return with(copy -> copy.textColumns = List.copyOf(names));
    }

    /** Names the column that says which rows belong together. */
    public TableReader withGroup(String name) {
        return with(copy -> copy.group = Objects.requireNonNull(name));
    }

    /**
     * Names the column of each row's weight, a number that is not negative. It is no feature unless {@link #withFeatures} names it.
     *
     * @since 1.1.0
     */
    public TableReader withWeight(String name) {
        return with(copy -> copy.weight = Objects.requireNonNull(name));
    }

    /**
     * Names the column that says for how many equal rows each stands, 0 included. The data sets hold that many copies. It is no feature unless {@link #withFeatures} names it.
     *
     * @since 1.2.0
     */
    public TableReader withCount(String name) {
        return with(copy -> copy.count = Objects.requireNonNull(name));
    }

    /**
     * Names columns whose labels divide the rows into {@linkplain Table#subgroups subgroups}. Whether one is also a feature is settled as for any other.
     *
     * @since 1.2.0
     */
    public TableReader withSubgroups(List<String> names) {
        return with(copy -> copy.subgroups = List.copyOf(names));
    }

    /**
     * Names the column that orders the rows in time. It holds numbers, or dates, which become days since 1 January 1970. It is no feature unless {@link #withFeatures} names it.
     *
     * @since 1.1.0
     */
    public TableReader withTime(String name) {
        return with(copy -> copy.time = Objects.requireNonNull(name));
    }

    /**
     * Adds a second file, of rows without a target, such as those about to be predicted. It is read with the same
     * settings. Each feature is found in it by name, and its other columns are ignored.
     *
     * @since 1.1.0
     */
    public TableReader withUnlabelled(Path file) {
        return with(copy -> copy.unlabelled = Objects.requireNonNull(file));
    }

    /** Says whether the targets are numbers or classes. By default, text means classes. */
    public TableReader withTask(Task task) {
        return with(copy -> copy.task = Objects.requireNonNull(task));
    }

    /** Says whether to drop, rather than refuse, rows that lack a value in a column in use. */
    public TableReader withIncompleteRowsDropped(boolean dropped) {
        return with(copy -> copy.dropMissing = dropped);
    }

    /**
     * Says whether a feature's missing cells stay in the data set, as NaN. A row without its target, group, weight or
     * time is refused all the same, unless {@link #withIncompleteRowsDropped} drops it.
     *
     * @since 1.1.0
     */
    public TableReader withGapsKept(boolean kept) {
        return with(copy -> copy.keepGaps = kept);
    }

    /** Replaces NA, NaN, ? and the other marks of a missing cell. An empty cell is always missing. */
    public TableReader withMissingMarks(List<String> marks) {
        return with(
                copy -> copy.missingMarks = marks.stream().map(String::strip).toList());
    }

    /** Chooses a workbook's sheet by its name, or by its number counted from 1. */
    public TableReader withSheet(String sheet) {
        return with(copy -> copy.sheet = Objects.requireNonNull(sheet));
    }

    /** Sets the character between cells. A space stands for any run of spaces and tabs. */
    public TableReader withDelimiter(char delimiter) {
        if ("\"\r\n\0".indexOf(delimiter) >= 0) {
            throw new BadInputException("The delimiter cannot be a quote, a line break or NUL.");
        }
        return with(copy -> copy.delimiter = delimiter);
    }

    /** Sets the decimal mark, a point or a comma. The other may then separate thousands. */
    public TableReader withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("The decimal mark must be a point or a comma, not '" + mark + "'.");
        }
        return with(copy -> copy.decimalMark = mark);
    }

    /** Sets a text file's encoding. */
    public TableReader withEncoding(Charset encoding) {
        return with(copy -> copy.encoding = Objects.requireNonNull(encoding));
    }

    /** Says whether the table has a row of column names. */
    public TableReader withHeader(boolean present) {
        return with(copy -> copy.header = present);
    }

    /** Passes over so many lines, or rows of a sheet, before looking for the table. */
    public TableReader withSkippedLines(int lines) {
        return with(copy -> copy.skippedLines = Checks.atLeast("The number of lines to skip", lines, 0));
    }

    /** Says where to report what was left out or assumed. */
    public TableReader withWarningsTo(Consumer<String> warnings) {
        Objects.requireNonNull(warnings);
        return withWarningHandler(warning -> warnings.accept(warning.message()));
    }

    /**
     * Says where to report what was left out or assumed, each time with a code that a program can test.
     *
     * @since 1.1.0
     */
    public TableReader withWarningHandler(Consumer<Warning> handler) {
        return with(copy -> copy.warnings = Objects.requireNonNull(handler));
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
        return Reading.of(FileBytes.of(file), file.toString(), settings);
    }

    /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
    public Table read(InputStream in, String name) {
        return Reading.of(FileBytes.buffering(in, name), name, settings);
    }

    private TableReader with(Consumer<ReaderSettings> change) {
        ReaderSettings copy = settings.copy();
        change.accept(copy);
        return new TableReader(copy);
    }
}
