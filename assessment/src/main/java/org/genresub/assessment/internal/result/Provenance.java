package org.genresub.assessment.internal.result;

import java.util.Optional;
import org.genresub.data.Table;

/** What is needed, besides the full specs, to get the same numbers again. A sample that was not read has no table. */
public record Provenance(String file, Optional<Table> table, long seed, Optional<Double> threshold) {
    public int droppedRows() {
        return table.map(Table::droppedRows).orElse(0);
    }
}
