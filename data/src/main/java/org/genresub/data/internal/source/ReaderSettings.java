package org.genresub.data.internal.source;

import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.genresub.core.Task;
import org.jspecify.annotations.Nullable;

/** A reader's options. A null means that the file decides. Only a fresh copy is ever changed. */
public final class ReaderSettings {
    public List<String> targets = List.of();
    public List<String> features = List.of();
    public List<String> excluded = List.of();
    public List<String> textColumns = List.of();
    public boolean lastIsTarget;
    public boolean dropMissing;
    public int skippedLines;

    @Nullable
    public String group;

    @Nullable
    public Task task;

    @Nullable
    public List<String> missingMarks;

    @Nullable
    public String sheet;

    @Nullable
    public Character delimiter;

    @Nullable
    public Character decimalMark;

    @Nullable
    public Charset encoding;

    @Nullable
    public Boolean header;

    public Consumer<String> warnings = message -> System.err.println("warning: " + message);

    public ReaderSettings copy() {
        ReaderSettings copy = new ReaderSettings();
        copy.targets = targets;
        copy.features = features;
        copy.excluded = excluded;
        copy.textColumns = textColumns;
        copy.lastIsTarget = lastIsTarget;
        copy.dropMissing = dropMissing;
        copy.skippedLines = skippedLines;
        copy.group = group;
        copy.task = task;
        copy.missingMarks = missingMarks;
        copy.sheet = sheet;
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.encoding = encoding;
        copy.header = header;
        copy.warnings = warnings;
        return copy;
    }

    /** The columns asked for, folded. They tell which row is the header and which sheet is the table. */
    public Set<String> namesAskedFor() {
        Set<String> names = new HashSet<>();
        for (List<String> list : List.of(targets, features, excluded, textColumns)) {
            for (String name : list) {
                names.add(Labels.fold(name));
            }
        }
        if (group != null) {
            names.add(Labels.fold(group));
        }
        return names;
    }
}
