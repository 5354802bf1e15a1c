package org.genresub.data;

import java.util.function.Consumer;
import org.genresub.core.BadInputException;

/**
 * Where a table comes from, for messages about it.
 *
 * @param unit "line" in a text file and "row" in a sheet
 */
record Origin(String name, String unit, Consumer<String> warnings) {
    String line(long number) {
        return unit + " " + number;
    }

    BadInputException error(String message) {
        return new BadInputException(name + ": " + message);
    }

    BadInputException error(long line, String message) {
        return new BadInputException(name + ", " + line(line) + ": " + message);
    }

    void warn(String message) {
        warnings.accept(name + ": " + message);
    }

    void warn(long line, String message) {
        warnings.accept(name + ", " + line(line) + ": " + message);
    }
}
