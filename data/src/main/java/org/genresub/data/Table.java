package org.genresub.data;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.core.Dataset;
import org.genresub.core.Warning;
import org.jspecify.annotations.Nullable;

/** What a {@link TableReader} made of one file. */
public final class Table {
    private final List<Dataset> datasets;
    private final String sha256;
    private final int droppedRows;
    private final Map<String, List<String>> subgroups;
    private final List<Warning> warnings;
    private final @Nullable String unlabelledSha256;

    Table(
            List<Dataset> datasets,
            String sha256,
            int droppedRows,
            List<Warning> warnings,
            @Nullable String unlabelledSha256,
            Map<String, List<String>> subgroups) {
        this.subgroups = ImmutableMap.copyOf(subgroups);

        this.warnings = List.copyOf(warnings);
        this.unlabelledSha256 = unlabelledSha256;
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

    /**
     * Returns the same hash as {@link #sha256} for the file of unlabelled rows, if there is one.
     *
     * @since 1.1.0
     */
    public Optional<String> unlabelledSha256() {
        return Optional.ofNullable(unlabelledSha256);
    }

    /**
     * Returns what was left out or assumed, in the order in which the reader's handler was told.
     *
     * @since 1.1.0
     */
    public List<Warning> warnings() {
        return warnings;
    }

    /**
     * Returns, for each column that was {@linkplain TableReader#withSubgroups named}, the label of each row of the data sets. A missing one is empty.
     *
     * @since 1.2.0
     */
    public Map<String, List<String>> subgroups() {
        return subgroups;
    }
}
