package org.genresub.simulation.internal.design;

import java.util.function.Function;
import org.genresub.simulation.Scenario;

/** Where a study gets one of its parts: from a spec with {@code {setting}} placeholders, or from Java code. */
public sealed interface PartSource<T> {
    /** The part's role, and in a file its place, to begin a message with. */
    String origin();

    record FromSpec<T>(String origin, String template) implements PartSource<T> {}

    /** A part that is not {@code perScenario} is one object for the whole study, and reads no setting. */
    record FromCode<T>(String origin, Function<Scenario, ? extends T> factory, boolean perScenario)
            implements PartSource<T> {}

    static <T> PartSource<T> of(String origin, T part) {
        return new FromCode<>(origin, scenario -> part, false);
    }
}
