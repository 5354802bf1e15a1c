package org.genresub.simulation.internal.generator;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.DataGenerator;
import org.genresub.core.Dataset;
import org.genresub.core.RandomStream;
import org.genresub.core.Warning;
import org.genresub.core.internal.evaluation.TestSample;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.genresub.data.TableReader;
import org.genresub.simulation.internal.Bundle;
import org.genresub.simulation.internal.store.StudyMessages;

/**
 * Draws n rows of a table without replacement, and takes the mean loss on the remaining rows as the truth. Some of those
 * can go with the sample as unlabelled rows, which changes neither the sample nor the truth.
 */
final class Subsample implements DataGenerator {
    static final String NAME = "subsample";

    private final Dataset data;
    private final int n;
    private final int unlabelled;
    private final List<Warning> warnings;
    private final String samples;

    private Subsample(Dataset data, int n, int unlabelled, List<Warning> warnings) {
        this.data = data;
        this.n = n;
        this.unlabelled = unlabelled;
        this.warnings = List.copyOf(warnings);
        samples = NAME + "(n=" + n + ", rows=" + data.rows() + ", values-sha256=" + hash(data);
    }

    static Subsample of(String file, int n, int unlabelled, Optional<String> target, TableReader reader) {
        List<Warning> warnings = new ArrayList<>();
        Dataset data = read(file, target, reader.withWarningHandler(warnings::add));
        if (n >= data.rows()) {
            throw new BadInputException(file + " has " + Words.count(data.rows(), "row") + ", so a sample of n = " + n
                    + " leaves none for the true error. Use a smaller n or a larger file.");
        }
        return new Subsample(data, n, unlabelled, warnings);
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }

    /** A hash of the values stands for the file, so that its place and its format do not matter. */
    @Override
    public Optional<String> identity() {
        return Optional.of(samples + (unlabelled == 0 ? "" : ", unlabelled=" + unlabelled) + ")");
    }

    @Override
    public Optional<String> streamIdentity() {
        return Optional.of(samples + ")");
    }

    @Override
    public Draw draw(RandomStream random) {
        int[] order = random.permutation(data.rows());
        Dataset sample = data.select(Arrays.copyOf(order, n));
        double[][] points =
                Arrays.stream(order).skip(n).limit(unlabelled).mapToObj(data::x).toArray(double[][]::new);
        return new Draw(
                unlabelled == 0 ? sample : sample.withUnlabelled(points),
                new TestSample(() -> data.select(Arrays.copyOfRange(order, n, order.length))));
    }

    private static HashCode hash(Dataset data) {
        Hasher hasher = Hashing.sha256()
                .newHasher()
                .putInt(data.dimension())
                .putInt(data.classes().size());
        for (int j = 0; j < data.dimension(); j++) {
            hasher.putBoolean(data.isIndicator(j));
        }
        for (int i = 0; i < data.rows(); i++) {
            for (double value : data.x(i)) {
                hasher.putDouble(value);
            }
            hasher.putDouble(data.y(i));
        }
        return hasher.hash();
    }

    private static Dataset read(String file, Optional<String> target, TableReader reader) {
        if (file.startsWith(Bundle.PREFIX)) {
            return readBundled(file.substring(Bundle.PREFIX.length()), target, reader);
        }
        try {
            return target.isPresent()
                    ? reader.read(Path.of(file), target.get())
                    : reader.readLastAsTarget(Path.of(file));
        } catch (BadInputException e) {
            String message = Failures.describe(e);
            String respelled = StudyMessages.respell(message);
            throw respelled.equals(message)
                    ? e
                    : new BadInputException(
                            respelled
                                    + " In a study, subsample takes the settings target, features, task, sheet and missing; for any other, save the table as plain CSV.",
                            e);
        }
    }

    private static Dataset readBundled(String name, Optional<String> target, TableReader reader) {
        if (!Bundle.DATA.contains(name)) {
            throw new BadInputException("There is no bundled data file '" + Words.clip(name) + "'."
                    + Words.suggest(name, Bundle.DATA) + " Choose from " + Words.join(Bundle.DATA, "and") + ".");
        }
        byte[] bytes = Bundle.read("data/" + name + ".csv").orElseThrow();
        String header =
                new String(bytes, StandardCharsets.UTF_8).lines().findFirst().orElseThrow();
        return reader.withTargets(List.of(target.orElse(header.substring(header.lastIndexOf(',') + 1))))
                .read(new ByteArrayInputStream(bytes), Bundle.PREFIX + name)
                .datasets()
                .get(0);
    }
}
