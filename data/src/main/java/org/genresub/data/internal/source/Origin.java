package org.genresub.data.internal.source;

import java.util.function.Consumer;
import org.genresub.core.BadInputException;
import org.genresub.core.Warning;
import org.genresub.core.internal.warning.WarningCode;

/**
 * Where a table comes from, for messages about it.
 *
 * @param unit "line" in a text file and "row" in a sheet
 */
public record Origin(String name, String unit, Consumer<Warning> warnings) {
    public String line(long number) {
        return unit + " " + number;
    }

    public BadInputException error(String message) {
        return new BadInputException(name + ": " + message);
    }

    public BadInputException error(long line, String message) {
        return new BadInputException(name + ", " + line(line) + ": " + message);
    }

    public void warn(WarningCode code, String message) {
        warnings.accept(code.of(name + ": " + message));
    }

    public void warn(WarningCode code, long line, String message) {
        warnings.accept(code.of(name + ", " + line(line) + ": " + message));
    }
}
