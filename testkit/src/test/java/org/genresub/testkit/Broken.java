package org.genresub.testkit;

import java.util.stream.Stream;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.junit.jupiter.api.DynamicTest;

/** A part that must fail every check whose name holds {@code promise}, with a message that holds {@code words}. */
record Broken<T>(Kind<T> kind, Task task, String promise, String words, T part) {
    Stream<DynamicTest> checks() {
        return Contracts.of(kind, part, task)
                .filter(check -> check.getDisplayName().contains(promise));
    }
}
