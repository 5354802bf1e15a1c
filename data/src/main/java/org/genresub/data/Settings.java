package org.genresub.data;

import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.genresub.core.Task;
import org.jspecify.annotations.Nullable;

/** A reader's options. A null means that the file decides. Only a fresh copy is ever changed. */
final class Settings {
    List<String> targets = List.of();
    List<String> features = List.of();
    List<String> excluded = List.of();
    List<String> textColumns = List.of();
    boolean lastIsTarget;
    boolean dropMissing;
    int skippedLines;

    @Nullable
    String group;

    @Nullable
    Task task;

    @Nullable
    List<String> missingMarks;

    @Nullable
    String sheet;

    @Nullable
    Character delimiter;

    @Nullable
    Character decimalMark;

    @Nullable
    Charset encoding;

    @Nullable
    Boolean header;

    Consumer<String> warnings = message -> System.err.println("warning: " + message);

    Settings copy() {
        Settings copy = new Settings();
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
    Set<String> namesAskedFor() {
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
