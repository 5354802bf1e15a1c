package org.genresub.predictors.worker.internal;

import com.google.gson.JsonArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.table.CountedRows;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/**
 * A data set and the form in which its rows travel: column after column, with one number for each feature. Labels
 * travel as positions in the order of whichever side declared the table.
 */
public final class WireTable {
    private final Dataset sample;
    private final List<WireColumn> features;
    private final WireColumn target;
    private final int[][] positionOfLevel;
    private final int[] positionOfClass;
    private final int[] classOfPosition;
    private final Map<Integer, Integer> rowOfNumber = new HashMap<>();
    /** Where a row stands on the other side, whose table is not expanded by its counts. */
    private final Map<Integer, Integer> positionOfNumber = new HashMap<>();

    private final OptionalInt entry;
    private final Set<String> rounded = new ConcurrentSkipListSet<>();

    private WireTable(Dataset sample, List<WireColumn> features, WireColumn target, int[] numbers, OptionalInt entry) {
        this.entry = entry;
        this.sample = sample;
        this.features = features;
        this.target = target;
        positionOfLevel = new int[features.size()][];
        Arrays.setAll(
                positionOfLevel,
                f -> features.get(f).positionsOf(sample.features().get(f).levels()));
        positionOfClass = target.positionsOf(sample.classes());
        classOfPosition = new int[target.labels().map(List::size).orElse(0)];
        Arrays.fill(classOfPosition, -1);
        IntStream.range(0, positionOfClass.length).forEach(c -> classOfPosition[positionOfClass[c]] = c);
        IntStream.range(0, sample.rows()).forEach(row -> rowOfNumber.put(sample.rowNumber(row), row));
        IntStream.range(0, numbers.length).forEach(position -> positionOfNumber.put(numbers[position], position));
    }

    /** A table that Java has, to be declared to the other side. */
    static WireTable of(Dataset sample) {
        return new WireTable(
                sample,
                sample.features().stream()
                        .map(f -> WireColumn.of(f.name(), f.levels()))
                        .toList(),
                WireColumn.of(sample.targetName(), sample.classes()),
                IntStream.range(0, sample.rows()).map(sample::rowNumber).toArray(),
                OptionalInt.empty());
    }

    /** The table that a message carries, once for each target. */
    public static List<WireTable> read(Message message) {
        List<Message> targets = message.objects("targets");
        double[] y = message.requiredArray("y");
        if (targets.isEmpty()) {
            Message only = message.object("target").orElseThrow(() -> message.lacks("target"));
            return List.of(read(message, WireColumn.read(only), y, OptionalInt.empty()));
        }
        int rows = y.length / targets.size();
        double[] all = message.requiredArray("y", rows * targets.size());
        return IntStream.range(0, targets.size())
                .mapToObj(t -> read(
                        message,
                        WireColumn.read(targets.get(t)),
                        Arrays.copyOfRange(all, t * rows, (t + 1) * rows),
                        OptionalInt.of(t)))
                .toList();
    }

    private static WireTable read(Message message, WireColumn target, double[] y, OptionalInt entry) {
        List<WireColumn> features =
                message.objects("features").stream().map(WireColumn::read).toList();
        int[] numbers = message.array("row_numbers").isEmpty()
                ? IntStream.rangeClosed(1, y.length).toArray()
                : Arrays.stream(message.requiredArray("row_numbers", y.length))
                        .mapToInt(k -> (int) k)
                        .toArray();
        DatasetBuilder builder = builderOf(features, message.requiredArray("x", y.length * features.size()))
                .rowNumbers(numbers)
                .keepingGaps();
        refuseGaps("The target " + target.name(), y, numbers);
        if (target.labels().isPresent()) {
            builder.classTarget(
                    target.name(),
                    Arrays.stream(y)
                            .mapToObj(k -> target.labels().orElseThrow().get(target.position(k)))
                            .toList());
        } else {
            builder.target(target.name(), y);
        }
        message.array("groups").ifPresent(groups -> {
            refuseGaps("The group", message.requiredArray("groups", y.length), numbers);
            builder.groups(Arrays.stream(groups).mapToObj(Numbers::exact).toList());
        });
        message.array("weights").ifPresent(builder::weights);
        message.array("time").ifPresent(builder::times);
        message.array("unlabelled").ifPresent(x -> builder.unlabelled(builderOf(features, x)));
        Dataset sample = message.array("counts").isEmpty()
                ? builder.build()
                : CountedRows.expand(builder.build(), message.requiredArray("counts", y.length));
        // The host's own order says which of two classes is the event, where Java's is alphabetical.
        List<String> classes = target.labels().orElse(List.of());
        return new WireTable(
                classes.size() == 2 ? sample.withPositiveClass(classes.get(1)) : sample,
                features,
                target,
                numbers,
                entry);
    }

    private static DatasetBuilder builderOf(List<WireColumn> features, double[] x) {
        DatasetBuilder builder = Dataset.builder();
        for (int f = 0; f < features.size(); f++) {
            WireColumn feature = features.get(f);
            int rows = x.length / features.size();
            double[] cells = Arrays.copyOfRange(x, f * rows, (f + 1) * rows);
            if (feature.labels().isPresent()) {
                builder.textFeature(feature.name(), feature.labelsOf(cells));
            } else {
                builder.feature(feature.name(), cells);
            }
            if (feature.dates().size() == 2) {
                builder.dates(
                        feature.name(), feature.dates().get(0), feature.dates().get(1));
            }
        }
        return builder;
    }

    private static void refuseGaps(String what, double[] values, int[] numbers) {
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                throw new BadInputException(what + " is missing in row " + numbers[row] + ". Mend or remove that row.");
            }
        }
    }

    /** Those of the tables that are about the sample's target, or about the entries of its vector. */
    public static List<WireTable> ofTargets(List<WireTable> tables, Dataset sample) {
        return tables.size() == 1 || sample.has(Trait.VECTOR_TARGET)
                ? tables
                : tables.stream()
                        .filter(table -> table.target.name().equals(sample.targetName()))
                        .toList();
    }

    public Dataset sample() {
        return sample;
    }

    /** The features in which a point has been rounded so far, because the other side holds only whole numbers there. */
    public List<String> roundedFeatures() {
        return List.copyOf(rounded);
    }

    /** The message that hands this table to the other side. */
    Message declaration() {
        JsonArray declared = new JsonArray();
        sample.features()
                .forEach(feature -> declared.add(
                        WireColumn.of(feature.name(), sample.spellings(feature)).declaration()));
        Message message = withCells(new Message("table"), sample)
                .with("features", declared)
                .with("target", target.declaration());
        return sample.hasGroups() ? message.with("groups", each(sample.rows(), sample::group)) : message;
    }

    /** A request about this table's target, which it names if there are several. */
    public Message request(String type) {
        Message request = new Message(type);
        return entry.isPresent() ? request.with("target", entry.getAsInt()) : request;
    }

    /** Whether these are all the table's rows, in its order. */
    boolean isWhole(Dataset rows) {
        return rows.rows() == sample.rows()
                && Arrays.equals(positions(rows).orElse(null), positions(sample).orElseThrow());
    }

    /** Where these rows stand on the other side, if they are all the table's own. */
    Optional<double[]> positions(Dataset rows) {
        Dataset own = rows.targetCount() == 1 ? rows : rows.withTargetEntry(entry.orElse(0));
        return Optional.of(each(rows.rows(), row -> positionOf(own, row)))
                .filter(positions -> Arrays.stream(positions).allMatch(position -> position >= 0));
    }

    /** A message with these training rows: as positions if they are the table's own, so that nothing of them is lost. */
    Message withRows(Message message, Dataset rows) {
        Optional<double[]> positions = positions(rows);
        if (positions.isEmpty() && entry.isPresent()) {
            throw new BadInputException(
                    "A model of several targets is refitted only to the table's own rows. Use another estimator, or one target.");
        }
        return positions.map(own -> message.with("rows", own)).orElseGet(() -> withCells(message, rows));
    }

    private int positionOf(Dataset rows, int row) {
        Integer own = rowOfNumber.get(rows.rowNumber(row));
        return own != null
                        && sample.y(own) == rows.y(row)
                        && sample.weight(own) == rows.weight(row)
                        && Arrays.equals(sample.x(own), rows.x(row))
                ? positionOfNumber.getOrDefault(rows.rowNumber(row), -1)
                : -1;
    }

    /** The message with these rows' cells, targets and any weights. */
    public Message withCells(Message message, Dataset rows) {
        message.with("x", points(rows.xRows(0, rows.rows()), rows.dimension())).with("y", targets(rows.targets()));
        return rows.has(Trait.WEIGHTS) ? message.with("weights", each(rows.rows(), rows::weight)) : message;
    }

    /** Points as they travel. */
    public double[] points(double[] points, int dimension) {
        if (dimension != sample.dimension() || points.length % dimension != 0) {
            throw new BadInputException("The model was attached to " + Words.count(sample.dimension(), "column")
                    + " but was given " + Words.count(points.length, "number") + " as points of " + dimension + ".");
        }
        int count = points.length / dimension;
        double[] cells = new double[count * features.size()];
        int first = 0;
        for (int f = 0; f < features.size(); f++) {
            WireColumn feature = features.get(f);
            boolean changed = false;
            for (int k = 0; k < count; k++) {
                int at = k * dimension + first;
                boolean numeric = positionOfLevel[f].length == 0;
                cells[f * count + k] = numeric ? feature.nearest(points[at]) : label(f, points, at);
                changed |= numeric && Math.abs(cells[f * count + k] - points[at]) > 0;
            }
            if (changed) {
                rounded.add(feature.name());
            }
            first += sample.features().get(f).width();
        }
        return cells;
    }

    /** The position of the label whose indicator is 1 while the others are 0, or NaN for a gap. */
    private double label(int feature, double[] points, int first) {
        if (Double.isNaN(points[first])) {
            return Double.NaN;
        }
        int level = -1;
        int others = 0;
        for (int k = 0; k < positionOfLevel[feature].length; k++) {
            if (points[first + k] == 1 && level < 0) {
                level = k;
            } else if (points[first + k] != 0) {
                others++;
            }
        }
        if (level < 0 || others > 0) {
            throw new BadInputException("A point lies between the labels of the text feature "
                    + features.get(feature).name()
                    + ", so it cannot be sent to the model. Exactly one of its indicators must be 1.");
        }
        return positionOfLevel[feature][level];
    }

    /** The request with the rows' targets and the model's answers. */
    public Message withAnswers(Message request, WeightedRows rows, boolean withProbabilities) {
        int count = rows.size();
        request.with("y", targets(each(count, rows::target)))
                .with("predictions", targets(each(count, rows::prediction)));
        return withProbabilities ? request.with("probabilities", probabilities(rows)) : request;
    }

    /** The rows' probabilities as they travel. */
    public double[] probabilities(WeightedRows rows) {
        int count = rows.size();
        double[] byClass = new double[count * labelCount()];
        for (int c = 0; c < positionOfClass.length; c++) {
            for (int row = 0; row < count; row++) {
                byClass[positionOfClass[c] * count + row] = rows.probability(row, c);
            }
        }
        return byClass;
    }

    /** The probabilities that have arrived for so many points, point after point. */
    public double[] probabilities(Message message, int count) {
        int classes = positionOfClass.length;
        double[] byClass = message.requiredArray("probabilities", count * labelCount());
        return each(count * classes, at -> byClass[positionOfClass[at % classes] * count + at / classes]);
    }

    /** Where a row of the sample stands on the other side. */
    public int position(int row) {
        return positionOfNumber.getOrDefault(sample.rowNumber(row), -1);
    }

    /** Targets or predictions as they travel. */
    public double[] targets(double[] values) {
        return positionOfClass.length == 0 ? values : each(values.length, k -> positionOfClass[(int) values[k]]);
    }

    /** Predictions that have arrived. */
    public double[] predictions(double[] numbers) {
        return positionOfClass.length == 0
                ? numbers
                : each(numbers.length, k -> classOfPosition[target.position(numbers[k])]);
    }

    /** How many probabilities travel for each point. */
    public int labelCount() {
        return classOfPosition.length;
    }

    private static double[] each(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }
}
