package org.genresub.benchmarks.accuracy;

import com.google.common.base.Verify;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Split;
import org.genresub.core.Splitter;

/** A sample on which other libraries' models were fitted and cross-validated, so that a study need not fit them again. */
final class StoredSample {
    final Dataset sample;

    /** The table's other rows. */
    final Dataset rest;

    private final JsonObject models;
    private final int[] folds;
    private final UnaryOperator<double[]> allAnswers;
    private final Gson gson = new Gson();

    StoredSample(Dataset table, JsonObject stored, UnaryOperator<double[]> allAnswers) {
        int[] rows = gson.fromJson(stored.get("rows"), int[].class);
        Set<Integer> taken = Set.copyOf(Ints.asList(rows));
        sample = table.select(rows);
        rest = table.select(IntStream.range(0, table.rows())
                .filter(row -> !taken.contains(row))
                .toArray());
        double[] first = gson.fromJson(stored.get("first_row"), double[].class);
        Verify.verify(
                first.length == sample.dimension()
                        && IntStream.range(0, first.length)
                                .allMatch(j -> Math.abs(first[j] - sample.x(0, j)) <= 1e-9 * Math.abs(first[j])),
                "The script reads other columns.");
        folds = gson.fromJson(stored.get("folds"), int[].class);
        models = stored.getAsJsonObject("models");
        this.allAnswers = allAnswers;
    }

    List<String> families() {
        return List.copyOf(models.keySet());
    }

    /** A family's true figures by their names, with {@code loss} for the loss. */
    Map<String, Double> truths(String family) {
        return Maps.transformValues(
                models.getAsJsonObject(family).getAsJsonObject("truth").asMap(), JsonElement::getAsDouble);
    }

    /** The folds that were cross-validated. */
    Splitter splitter() {
        return (unused, context) -> IntStream.rangeClosed(0, Ints.max(folds))
                .mapToObj(fold ->
                        Split.of("fold " + fold, rows(row -> folds[row] != fold), rows(row -> folds[row] == fold)))
                .toList();
    }

    private int[] rows(IntPredicate test) {
        return IntStream.range(0, folds.length).filter(test).toArray();
    }

    /** Gives the fitted model for the sample, and for a fold's training rows one that answers at its test rows only. */
    Learner learner(String family) {
        double[][] heldOut = gson.fromJson(models.getAsJsonObject(family).get("held_out"), double[][].class);
        int width = heldOut[0].length;
        int first = families().stream()
                .takeWhile(other -> !other.equals(family))
                .mapToInt(this::width)
                .sum();
        int total = families().stream().mapToInt(this::width).sum();
        return (train, context) -> {
            Set<Integer> seen =
                    IntStream.range(0, train.rows()).mapToObj(train::rowNumber).collect(Collectors.toSet());
            int[] unseen = rows(row -> !seen.contains(sample.rowNumber(row)));
            return unseen.length == 0
                    ? new Replay(allAnswers, total, first, width)
                    : new Replay(
                            points -> Arrays.stream(unseen)
                                    .mapToObj(row -> heldOut[row])
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray(),
                            width,
                            0,
                            width);
        };
    }

    private int width(String family) {
        return models.getAsJsonObject(family)
                .getAsJsonArray("held_out")
                .get(0)
                .getAsJsonArray()
                .size();
    }

    /** Of the {@code total} answers at each point, {@code width} from {@code first} on are this model's. */
    private record Replay(UnaryOperator<double[]> answers, int total, int first, int width) implements Predictor {
        @Override
        public double predict(double[] x) {
            return predictAll(x, x.length)[0];
        }

        @Override
        public double[] predictAll(double[] points, int dimension) {
            return columns(points, first, 1);
        }

        @Override
        public Optional<double[]> probabilities(double[] points, int dimension) {
            return width == 1 ? Optional.empty() : Optional.of(columns(points, first + 1, width - 1));
        }

        private double[] columns(double[] points, int from, int count) {
            double[] all = answers.apply(points);
            return IntStream.range(0, all.length / total * count)
                    .mapToDouble(at -> all[at / count * total + from + at % count])
                    .toArray();
        }
    }
}
