package org.genresub.data;

import java.util.List;
import java.util.function.Consumer;
import org.genresub.core.Task;
import org.jspecify.annotations.Nullable;

/** A reader's options. A null means that the file decides. Only a fresh copy is ever changed. */
final class Settings {
    List<String> targets = List.of();
    List<String> features = List.of();
    boolean lastIsTarget;

    @Nullable
    String group;

    @Nullable
    Task task;

    Consumer<String> warnings = message -> {};

    Settings copy() {
        Settings copy = new Settings();
        copy.targets = targets;
        copy.features = features;
        copy.lastIsTarget = lastIsTarget;
        copy.group = group;
        copy.task = task;
        copy.warnings = warnings;
        return copy;
    }
}
