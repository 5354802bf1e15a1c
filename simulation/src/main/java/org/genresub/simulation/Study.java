package org.genresub.simulation;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.simulation.internal.Bundle;
import org.genresub.simulation.internal.design.SettingGrid;
import org.genresub.simulation.internal.design.StudyDesign;
import org.genresub.simulation.internal.design.StudyFile;
import org.genresub.simulation.internal.store.RowFormat;
import org.jspecify.annotations.Nullable;

/**
 * A simulation study: a grid of settings, a data generator, learners, a loss, labelled estimators, a number of
 * replicates and a seed. It is immutable, and a {@link Simulation} runs it.
 */
public final class Study {
    private static final List<String> BUNDLED = List.of(
            "paper",
            "paper-cv",
            "consistency",
            "arena",
            "classification",
            "field-numbers",
            "field-classes",
            "selection",
            "selection-classes",
            "intervals");

    final StudyDesign design;
    final @Nullable File file;
    private final int replicates;
    private final long seed;

    /** The text that a study was read from, and the folder that its relative paths start from. */
    record File(String text, Path folder) {}

    Study(StudyDesign design, int replicates, long seed, @Nullable File file) {
        design.check();
        this.design = design;
        this.replicates = Checks.atLeast("The number of replicates", replicates, 1);
        this.seed = seed;
        this.file = file;
    }

    /** Starts a study in Java. */
    public static StudyBuilder builder() {
        return new StudyBuilder();
    }

    /**
     * Reads a TOML study file. Its data files are found from the file's own folder.
     *
     * @throws BadInputException with the line, if the file is not a study
     */
    public static Study read(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "");
        return parse(
                StudyFile.textOf(file),
                name,
                file.toString(),
                Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Reads a study from TOML text, whose data files are found from {@code folder}. */
    public static Study parse(String toml, Path folder) {
        return parse(toml, "study", "the study", folder);
    }

    /** Returns the names of the studies that come with genresub. */
    public static List<String> bundledNames() {
        return BUNDLED;
    }

    /** Returns one of the studies that come with genresub. */
    public static Study bundled(String name) {
        if (!BUNDLED.contains(name)) {
            throw new BadInputException("There is no bundled study '" + Words.clip(name) + "'."
                    + Words.suggest(name, BUNDLED) + " Choose from " + Words.join(BUNDLED, "and") + ".");
        }
        String text = new String(Bundle.read("studies/" + name + ".toml").orElseThrow(), StandardCharsets.UTF_8);
        return parse(text, name, "the bundled study " + name, Path.of(""));
    }

    /** Returns this study with another number of replicates. Those that both have are the same. */
    public Study withReplicates(int count) {
        return new Study(design, count, seed, file);
    }

    /** Returns this study with another seed. */
    public Study withSeed(long value) {
        return new Study(design, replicates, value, file);
    }

    /** Returns this study on other files, which replace the values of its setting {@code data}. */
    public Study withData(List<String> files) {
        if (!design.grid().settings().containsKey(SettingGrid.DATA)) {
            throw new BadInputException("The study " + name()
                    + " has no setting 'data' for data files to replace. The bundled study arena has one.");
        }
        List<String> located =
                files.stream().map(path -> Bundle.locate(path, Path.of(""))).toList();
        return new Study(design.withGrid(design.grid().with(SettingGrid.DATA, located)), replicates, seed, file);
    }

    /**
     * Returns this study with another {@linkplain StudyBuilder#baseline baseline}. Its stored results stay valid.
     *
     * @since 1.3.0
     */
    public Study withBaseline(String label) {
        return new Study(design.withOutputs(label, details()), replicates, seed, file);
    }

    /**
     * Returns this study with the {@linkplain StudyBuilder#details details} of these estimators kept too.
     *
     * @since 1.3.0
     */
    public Study withDetails(List<String> labels) {
        List<String> all =
                Stream.concat(details().stream(), labels.stream()).distinct().toList();
        return new Study(design.withOutputs(design.baseline(), all), replicates, seed, file);
    }

    /**
     * Returns the label of the baseline, if there is one.
     *
     * @since 1.3.0
     */
    public Optional<String> baseline() {
        return Optional.ofNullable(design.baseline());
    }

    /**
     * Returns the labels of the estimators whose details are kept.
     *
     * @since 1.3.0
     */
    public List<String> details() {
        return design.detailed();
    }

    /** Returns the study's name. */
    public String name() {
        return design.name();
    }

    /** Returns what the study is about; it may be empty. */
    public String description() {
        return design.description();
    }

    /** Returns how many samples each scenario draws. */
    public int replicates() {
        return replicates;
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }

    /** Returns the scenarios, as results show them. */
    public List<Scenario> scenarios() {
        return design.fullGrid().labelled().scenarios();
    }

    /** Returns the values of the setting {@code data}: absolute paths, or {@code bundled:NAME}. */
    public List<String> data() {
        return design.grid().settings().getOrDefault(SettingGrid.DATA, List.of()).stream()
                .map(path -> Bundle.locate(path, folder()))
                .toList();
    }

    /** Returns the text that the study was read from, which later changes do not touch; empty if it was built in Java. */
    public Optional<String> toml() {
        return Optional.ofNullable(file).map(File::text);
    }

    /** Returns some of this study's outcomes as {@code replicates.csv} shows them, with its header. */
    public String toCsv(List<Outcome> outcomes) {
        RowFormat format = new RowFormat(
                scenarios(), design.estimators().keySet(), !details().isEmpty());
        return format.header() + new String(format.lines(outcomes), StandardCharsets.UTF_8);
    }

    /** Returns the folder that the study's relative paths start from. */
    public Path folder() {
        return (file == null ? Path.of("") : file.folder()).toAbsolutePath();
    }

    private static Study parse(String text, String defaultName, String source, Path folder) {
        StudyBuilder builder = builder().name(defaultName);
        new StudyFile(source, builder, builder::at).parse(text);
        try {
            return builder.build(new File(text, folder));
        } catch (BadInputException e) {
            throw String.valueOf(e.getMessage()).contains(source) ? e : Failures.prefixed("In " + source + ": ", e);
        }
    }
}
