package org.genresub.assessment.internal.output;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.genresub.assessment.internal.agenda.Request;
import org.genresub.core.internal.io.Version;
import org.genresub.data.Table;

/** What is needed, besides the full specs, to get the same numbers again. A sample that was not read has no table. */
public record Provenance(String file, Optional<Table> table, long seed) {
    public static Provenance of(Request request) {
        return new Provenance(request.name, Optional.ofNullable(request.table), request.seed);
    }

    public int droppedRows() {
        return table.map(Table::droppedRows).orElse(0);
    }

    public JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("genresub", Version.current());
        json.addProperty("java", Runtime.version().toString());
        json.addProperty("seed", seed);
        json.addProperty("file", file);
        json.addProperty("data_sha256", table.map(Table::sha256).orElse(null));
        table.flatMap(Table::unlabelledSha256).ifPresent(hash -> json.addProperty("unlabelled_sha256", hash));
        json.addProperty("dropped_rows", droppedRows());
        return json;
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("genresub " + Version.current() + " on Java "
                + Runtime.version().feature() + ", seed " + seed));
        table.ifPresent(read -> lines.add("data SHA-256 " + read.sha256()));
        table.flatMap(Table::unlabelledSha256).ifPresent(hash -> lines.add("unlabelled rows SHA-256 " + hash));
        return lines;
    }
}
