package org.genresub.benchmarks.accuracy;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.genresub.core.Dataset;
import org.genresub.data.TableReader;

/** The script {@code outside_models.py}, which fits the models of other libraries and keeps them in a folder. */
final class OutsideModels implements AutoCloseable {
    private static final String SCRIPT = "extras/benchmarks/accuracy/outside_models.py";

    private final Path store;
    private final Process python;
    private final BufferedReader answers;
    private final Writer requests;

    /** With {@code candidates}, the models are the two dozen of a search. */
    OutsideModels(Path store, boolean candidates) throws IOException {
        this.store = store;
        ProcessBuilder builder = new ProcessBuilder(
                        System.getProperty("python", "python3"), SCRIPT, candidates ? "candidates" : "mixed")
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        python = builder.start();
        answers = python.inputReader(StandardCharsets.UTF_8);
        requests = python.outputWriter(StandardCharsets.UTF_8);
    }

    /** One sample of a table, by the table's name and its replicate. */
    interface Visit {
        void accept(String table, int replicate, StoredSample stored);
    }

    /** Takes a study's arguments from the third on: FIRST_REPLICATE LAST_REPLICATE SIZE[,SIZE...] TABLE... */
    void forEach(String[] arguments, Visit visit) {
        for (String name : Arrays.copyOfRange(arguments, 5, arguments.length)) {
            Path file = Path.of(name);
            Dataset table =
                    TableReader.create().withWarningHandler(warning -> {}).readLastAsTarget(file);
            for (String size : Splitter.on(',').split(arguments[4])) {
                for (int replicate = Integer.parseInt(arguments[2]);
                        replicate <= Integer.parseInt(arguments[3]);
                        replicate++) {
                    visit.accept(
                            MoreFiles.getNameWithoutExtension(file),
                            replicate,
                            sample(file, table, Integer.parseInt(size), replicate - 1));
                }
            }
        }
    }

    private StoredSample sample(Path file, Dataset table, int n, int replicate) {
        String stem = store.resolve(MoreFiles.getNameWithoutExtension(file) + "-" + n + "-" + replicate)
                .toString();
        return new StoredSample(
                table,
                ask(Map.of("stem", stem, "table", file.toString(), "n", n, "replicate", replicate)),
                kept(points -> answers(stem, points)));
    }

    /** Each family asks for the same answers. */
    private static UnaryOperator<double[]> kept(UnaryOperator<double[]> answers) {
        Map<ImmutableDoubleArray, double[]> known = new ConcurrentHashMap<>();
        return points -> known.computeIfAbsent(ImmutableDoubleArray.copyOf(points), key -> answers.apply(points));
    }

    /** Every family's answers at some points, which are kept too. */
    private double[] answers(String stem, double[] points) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * points.length);
        bytes.asDoubleBuffer().put(points);
        Path kept = Path.of(stem + "." + Hashing.murmur3_128().hashBytes(bytes.array()));
        try {
            if (!Files.exists(kept)) {
                Path asked = Files.write(Path.of(stem + ".points"), bytes.array());
                ask(Map.of("stem", stem, "points", asked.toString(), "answers", kept.toString()));
                Files.delete(asked);
            }
            DoubleBuffer found = ByteBuffer.wrap(Files.readAllBytes(kept)).asDoubleBuffer();
            double[] all = new double[found.remaining()];
            found.get(all);
            return all;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized JsonObject ask(Map<String, Object> request) {
        try {
            requests.write(new Gson().toJson(request) + "\n");
            requests.flush();
            return JsonParser.parseString(Objects.requireNonNull(answers.readLine(), "The script has ended."))
                    .getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        python.destroy();
    }
}
