package org.genresub.data;

import java.util.List;
import org.genresub.core.Dataset;

/** What a {@link TableReader} made of one file. */
public final class Table {
    private final List<Dataset> datasets;
    private final String sha256;
    private final int droppedRows;

    Table(List<Dataset> datasets, String sha256, int droppedRows) {
        this.datasets = List.copyOf(datasets);
        this.sha256 = sha256;
        this.droppedRows = droppedRows;
    }

    /**
     * Returns one data set for each target, all with the same rows and features. If no target was named there is one,
     * and its target is all zeros.
     */
    public List<Dataset> datasets() {
        return datasets;
    }

    /** Returns the SHA-256 hash of the file's bytes, in lower-case hexadecimal. */
    public String sha256() {
        return sha256;
    }

    /** Returns how many rows were left out because a cell was missing. */
    public int droppedRows() {
        return droppedRows;
    }
}
