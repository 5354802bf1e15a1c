package org.genresub.data;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Task;
import org.genresub.core.internal.Failures;
import org.genresub.core.internal.Numbers;
import org.genresub.core.internal.Words;

/** Reads a table into data sets. A reader is immutable: each {@code with} method returns a new one. */
public final class TableReader {
    private final Settings settings;

    private TableReader(Settings settings) {
        this.settings = settings;
    }

    /** Returns a reader with no target. */
    public static TableReader create() {
        return new TableReader(new Settings());
    }

    /** Names the columns to predict. */
    public TableReader withTargets(List<String> names) {
        return with(s -> s.targets = List.copyOf(names));
    }

    /** Names the features, in order. An empty list means all other columns. */
    public TableReader withFeatures(List<String> names) {
        return with(s -> s.features = List.copyOf(names));
    }

    /** Names the column that says which rows belong together. */
    public TableReader withGroup(String name) {
        return with(s -> s.group = name);
    }

    /** Says whether the targets are numbers or classes. */
    public TableReader withTask(Task task) {
        return with(s -> s.task = task);
    }

    /** Says where warnings go. */
    public TableReader withWarningsTo(Consumer<String> warnings) {
        return with(s -> s.warnings = warnings);
    }

    /** Reads a file with the named column as its target. */
    public Dataset read(Path file, String target) {
        return withTargets(List.of(target)).read(file).datasets().get(0);
    }

    /** Reads a file with its last column as the target. */
    public Dataset readLastAsTarget(Path file) {
        return with(s -> s.lastIsTarget = true).read(file).datasets().get(0);
    }

    /** Reads a file. */
    public Table read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + Failures.describe(e), e);
        }
    }

    /** Reads a stream to its end and leaves it open. Messages call it {@code name}. */
    public Table read(InputStream in, String name) {
        try {
            byte[] bytes = in.readAllBytes();
            List<List<String>> rows =
                    CsvReader.builder().ofCsvRecord(new String(bytes, StandardCharsets.UTF_8)).stream()
                            .map(CsvRecord::getFields)
                            .toList();
            String hash = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
            return new Table(datasets(rows), hash, 0);
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new BadInputException("Cannot read " + name + ": " + Failures.describe(e), e);
        }
    }

    private List<Dataset> datasets(List<List<String>> rows) {
        List<String> header = rows.get(0);
        List<String> targets = settings.lastIsTarget ? List.of(header.get(header.size() - 1)) : settings.targets;
        DatasetBuilder builder = Dataset.builder();
        for (String name : settings.features.isEmpty() ? header : settings.features) {
            if (!targets.contains(name) && !name.equals(settings.group)) {
                List<String> cells = column(rows, name);
                if (cells.stream().allMatch(Numbers::isNumber)) {
                    builder.feature(name, numbers(cells));
                } else {
                    builder.textFeature(name, cells);
                }
            }
        }
        if (settings.group != null) {
            builder.groups(column(rows, settings.group));
        }
        if (targets.isEmpty()) {
            return List.of(builder.target("y", new double[rows.size() - 1]).build());
        }
        return targets.stream()
                .map(name -> {
                    List<String> cells = column(rows, name);
                    boolean numeric = settings.task != Task.CLASSIFICATION
                            && cells.stream().allMatch(Numbers::isNumber);
                    return (numeric ? builder.target(name, numbers(cells)) : builder.classTarget(name, cells)).build();
                })
                .toList();
    }

    private static List<String> column(List<List<String>> rows, String name) {
        int index = rows.get(0).indexOf(name);
        if (index < 0) {
            throw new BadInputException("There is no column '" + name + "'." + Words.suggest(name, rows.get(0)));
        }
        return rows.stream().skip(1).map(row -> row.get(index)).toList();
    }

    private static double[] numbers(List<String> cells) {
        return cells.stream().mapToDouble(Double::parseDouble).toArray();
    }

    private TableReader with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new TableReader(copy);
    }
}
