package org.genresub.simulation.internal.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.io.AtomicFile;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.plugin.Kind;
import org.genresub.simulation.Scenario;

/** Writes and reads {@code manifest.json}. */
final class ManifestJson {
    /**
     * Format 1 has a loss in each scenario, format 2 a metric, and format 3 either, with details in its rows. A folder gets
     * the oldest that can describe its rows.
     */
    private static final int OF_LOSS = 1;

    private static final int OF_METRIC = 2;
    private static final int WITH_DETAILS = 3;

    private ManifestJson() {}

    static void write(Manifest manifest, Path file) {
        AtomicFile.write(file, out -> {
            JsonWriter json = new JsonWriter(out);
            json.setIndent(" ");
            json.beginObject();
            List<String> detailed = manifest.order().detailed();
            json.name("format")
                    .value(
                            !detailed.isEmpty()
                                    ? WITH_DETAILS
                                    : manifest.order().estimand() == Kind.METRIC ? OF_METRIC : OF_LOSS);
            json.name("study").value(manifest.name());
            json.name("description").value(manifest.description());
            json.name("genresub").value(manifest.version());
            json.name("java").value(manifest.java());
            if (manifest.plugins() != null) {
                json.name("plugins").beginArray();
                for (PluginHash plugin : manifest.plugins()) {
                    json.beginObject()
                            .name("file")
                            .value(plugin.file())
                            .name("sha256")
                            .value(plugin.sha256())
                            .endObject();
                }
                json.endArray();
            }
            if (manifest.baseline() != null) {
                json.name("baseline").value(manifest.baseline());
            }
            if (!detailed.isEmpty()) {
                json.name("details").beginArray();
                for (String label : detailed) {
                    json.value(label);
                }
                json.endArray();
            }
            json.name("seed").value(manifest.seed());
            json.name("replicates").value(manifest.replicates());
            json.name("shard").value(manifest.shard().index());
            json.name("shards").value(manifest.shard().count());
            json.name("complete").value(manifest.complete());
            json.name("replicates_csv_bytes").value(manifest.checksum().bytes());
            json.name("replicates_csv_crc32").value(manifest.checksum().crc32());
            json.name("scenarios").beginArray();
            for (RowOrder.Setup setup : manifest.order().setups()) {
                writeSetup(json, setup, manifest.order());
            }
            json.endArray().endObject();
            out.write("\n");
        });
    }

    static Manifest read(Path file) {
        try (Reader in = Files.newBufferedReader(file)) {
            JsonObject json = JsonParser.parseReader(in).getAsJsonObject();
            String version = member(json, "genresub").getAsString();
            int format = member(json, "format").getAsInt();
            if (format < OF_LOSS || format > WITH_DETAILS) {
                throw new BadInputException(file + " has format " + json.get("format")
                        + ", and this genresub reads formats 1 to 3. Use a newer one.");
            }
            RowOrder order = readOrder(
                    member(json, "scenarios").getAsJsonArray().asList(),
                    format == WITH_DETAILS
                            ? member(json, "details").getAsJsonArray().asList().stream()
                                    .map(JsonElement::getAsString)
                                    .toList()
                            : List.of());
            String baseline = json.has("baseline") ? json.get("baseline").getAsString() : null;
            if (baseline != null && !order.estimators().contains(baseline)) {
                throw new JsonParseException("The baseline is no estimator.");
            }
            return new Manifest(
                    member(json, "study").getAsString(),
                    member(json, "description").getAsString(),
                    version,
                    member(json, "java").getAsString(),
                    json.has("plugins") ? readPlugins(json.get("plugins")) : null,
                    member(json, "seed").getAsLong(),
                    member(json, "replicates").getAsInt(),
                    new Shard(
                            member(json, "shard").getAsInt(),
                            member(json, "shards").getAsInt()),
                    order,
                    baseline,
                    member(json, "complete").getAsBoolean(),
                    new Checksum(
                            member(json, "replicates_csv_bytes").getAsLong(),
                            member(json, "replicates_csv_crc32").getAsLong()));
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + Failures.describe(e), e);
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new BadInputException(file + " is damaged, or is not a study's manifest. Choose another folder.", e);
        }
    }

    private static void writeSetup(JsonWriter json, RowOrder.Setup setup, RowOrder order) throws IOException {
        List<String> labels = order.estimators();
        json.beginObject().name("settings").beginObject();
        for (Map.Entry<String, String> setting : setup.scenario().settings().entrySet()) {
            json.name(setting.getKey()).value(setting.getValue());
        }
        json.endObject();
        json.name("generator").value(setup.generator());
        json.name("model").value(setup.model());
        json.name(order.estimand().name()).value(setup.estimand());
        json.name("estimators").beginObject();
        for (int k = 0; k < labels.size(); k++) {
            json.name(labels.get(k)).value(setup.estimators().get(k));
        }
        json.endObject().endObject();
    }

    private static List<PluginHash> readPlugins(JsonElement plugins) {
        return plugins.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(json -> new PluginHash(
                        member(json, "file").getAsString(),
                        member(json, "sha256").getAsString()))
                .toList();
    }

    private static RowOrder readOrder(List<JsonElement> scenarios, List<String> detailed) {
        boolean ofMetric =
                scenarios.stream().anyMatch(json -> json.getAsJsonObject().has("metric"));
        List<RowOrder.Setup> setups = new ArrayList<>();
        Set<List<String>> labels = new HashSet<>();
        Set<List<String>> names = new HashSet<>();
        for (JsonElement element : scenarios) {
            JsonObject json = element.getAsJsonObject();
            Map<String, String> settings = texts(member(json, "settings"));
            Map<String, String> estimators = texts(member(json, "estimators"));
            labels.add(List.copyOf(estimators.keySet()));
            names.add(List.copyOf(settings.keySet()));
            setups.add(new RowOrder.Setup(
                    new Scenario(setups.size() + 1, settings),
                    member(json, "generator").getAsString(),
                    member(json, "model").getAsString(),
                    member(json, ofMetric ? "metric" : "loss").getAsString(),
                    List.copyOf(estimators.values())));
        }
        if (labels.size() != 1 || names.size() != 1) {
            throw new JsonParseException("The scenarios do not match.");
        }
        return new RowOrder(labels.iterator().next(), detailed, ofMetric, setups);
    }

    private static Map<String, String> texts(JsonElement object) {
        Map<String, String> texts = new LinkedHashMap<>();
        object.getAsJsonObject().asMap().forEach((key, value) -> texts.put(key, value.getAsString()));
        return texts;
    }

    private static JsonElement member(JsonObject json, String key) {
        if (!json.has(key)) {
            throw new JsonParseException(key + " is missing.");
        }
        return json.get(key);
    }
}
