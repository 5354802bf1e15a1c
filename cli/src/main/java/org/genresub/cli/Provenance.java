package org.genresub.cli;

import com.google.gson.JsonObject;
import java.util.List;
import org.genresub.core.internal.io.Version;
import org.genresub.data.Table;

/** What is needed, besides the full specs, to get the same numbers again. */
record Provenance(String file, Table table, long seed) {
    JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("genresub", Version.current());
        json.addProperty("java", Runtime.version().toString());
        json.addProperty("seed", seed);
        json.addProperty("file", file);
        json.addProperty("data_sha256", table.sha256());
        json.addProperty("dropped_rows", table.droppedRows());
        return json;
    }

    List<String> lines() {
        return List.of(
                "genresub " + Version.current() + " on Java "
                        + Runtime.version().feature() + ", seed " + seed,
                "data SHA-256 " + table.sha256());
    }
}
