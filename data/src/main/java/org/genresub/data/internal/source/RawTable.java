package org.genresub.data.internal.source;

import java.io.IOException;
import java.util.function.Predicate;

/** The rows of a text file or a sheet, which can be gone through several times. */
public interface RawTable {
    /** What {@link #delimiter} is for a sheet, where a cell's place never depends on the cells before it. */
    char NO_DELIMITER = 0;

    Origin origin();

    /** The character between cells. A space stands for any run of spaces and tabs. */
    char delimiter();

    /** Shows each row that is not blank to the visitor, until it returns false. The row is reused. */
    void scan(Predicate<Row> visitor) throws IOException;
}
