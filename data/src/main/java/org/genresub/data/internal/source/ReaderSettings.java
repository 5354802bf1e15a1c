package org.genresub.data.internal.source;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.genresub.core.Task;
import org.genresub.core.Warning;
import org.jspecify.annotations.Nullable;

/** A reader's options. A null means that the file decides, or that there is no such column. Only a fresh copy is ever changed. */
public final class ReaderSettings implements Cloneable {
    public List<String> targets = List.of();
    public List<String> features = List.of();
    public List<String> excluded = List.of();
    public List<String> textColumns = List.of();
    public List<String> subgroups = List.of();
    public boolean lastIsTarget;
    public boolean dropMissing;
    public boolean keepGaps;
    public int skippedLines;
    public @Nullable String group;
    public @Nullable String weight;
    public @Nullable String count;
    public @Nullable String time;
    public @Nullable Path unlabelled;
    public @Nullable Task task;
    public @Nullable List<String> missingMarks;
    public @Nullable String sheet;
    public @Nullable Character delimiter;
    public @Nullable Character decimalMark;
    public @Nullable Charset encoding;
    public @Nullable Boolean header;
    public Consumer<Warning> warnings = warning -> System.err.println("warning: " + warning.message());

    /** Whether these were given for another file, so that one which this file has no use for is no mistake. */
    public boolean borrowed;

    public ReaderSettings copy() {
        try {
            return (ReaderSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The columns asked for, folded. They tell which row is the header and which sheet is the table. */
    public Set<String> namesAskedFor() {
        Set<String> names = new HashSet<>();
        for (List<String> list : List.of(
                targets,
                features,
                excluded,
                textColumns,
                subgroups,
                Stream.of(group, weight, count, time).filter(Objects::nonNull).toList())) {
            for (String name : list) {
                names.add(LabelText.fold(name));
            }
        }
        return names;
    }
}
