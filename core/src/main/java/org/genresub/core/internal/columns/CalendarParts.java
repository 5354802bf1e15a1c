package org.genresub.core.internal.columns;

import com.google.common.primitives.Doubles;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.math.Stats;

/**
 * What a model may take from a sample's dates besides their order: the weekday, the season, the day of the month and the
 * time of day. A part is left out unless the dates pass through its cycle more than once, and differ in it.
 */
public final class CalendarParts {
    private static final double YEAR = 365.2425;
    private static final double MONTH = YEAR / 12;

    /** The calendar repeats after so many days. */
    private static final double CYCLE = 146_097;

    /** Half a second, so that a midnight which was rounded down stays on its day. */
    private static final double ROUNDING = 0.5 / 86_400;

    private static final List<String> WEEKDAYS = List.of("1", "2", "3", "4", "5", "6", "7");

    private final Dataset sample;
    private final List<Part> parts = new ArrayList<>();

    /** A feature, and for each of its columns the value at a point, or NaN where the date is a gap. */
    public record Part(Feature feature, List<ToDoubleFunction<double[]>> columns) {}

    public CalendarParts(Dataset sample) {
        this.sample = sample;
        int first = 0;
        for (Feature feature : sample.features()) {
            int column = first;
            sample.dates(feature)
                    .ifPresent(days -> addParts(feature.name(), x -> days.applyAsDouble(x[column]) + ROUNDING));
            first += feature.width();
        }
    }

    private void addParts(String name, ToDoubleFunction<double[]> date) {
        double[] days = IntStream.range(0, sample.rows())
                .mapToObj(sample::x)
                .mapToDouble(date)
                .filter(Double::isFinite)
                .toArray();
        double span = days.length == 0 ? 0 : Doubles.max(days) - Doubles.min(days);
        if (span > 7) {
            add(
                    new Feature(name + " (weekday)", WEEKDAYS),
                    date,
                    days,
                    IntStream.range(0, 7)
                            .<DoubleUnaryOperator>mapToObj(k ->
                                    day -> Math.floorMod((long) Math.floor(day), 7) == k ? 1 : 0)
                            .toList());
        }
        if (span > YEAR) {
            add(name + " (winter)", date, days, day -> Math.cos(2 * Math.PI * day / YEAR));
            add(name + " (spring)", date, days, day -> Math.sin(2 * Math.PI * day / YEAR));
        }
        if (span > MONTH) {
            add(
                    name + " (day of the month)",
                    date,
                    days,
                    day -> LocalDate.ofEpochDay((long) Math.floor(day % CYCLE)).getDayOfMonth());
        }
        if (span > 1) {
            add(name + " (minute of the day)", date, days, day -> Math.floor(1440 * (day - Math.floor(day))));
        }
    }

    private void add(String name, ToDoubleFunction<double[]> date, double[] days, DoubleUnaryOperator value) {
        add(new Feature(name, List.of()), date, days, List.of(value));
    }

    private void add(
            Feature feature, ToDoubleFunction<double[]> date, double[] days, List<DoubleUnaryOperator> values) {
        if (values.stream()
                .anyMatch(value -> Stats.sd(Arrays.stream(days).map(value).toArray()) > 0)) {
            parts.add(new Part(
                    feature,
                    values.stream()
                            .<ToDoubleFunction<double[]>>map(value -> x -> Double.isNaN(date.applyAsDouble(x))
                                    ? Double.NaN
                                    : value.applyAsDouble(date.applyAsDouble(x)))
                            .toList()));
        }
    }

    public List<Part> parts() {
        return parts;
    }

    /** The sample with the parts as further features. */
    public Dataset extendedSample() {
        return parts.isEmpty()
                ? sample
                : sample.withFeatures(
                        Stream.concat(sample.features().stream(), parts.stream().map(Part::feature))
                                .toList(),
                        extended(sample.xRows(0, sample.rows())));
    }

    /** Points, one after another, with the same further columns. */
    public double[] extended(double[] points) {
        int d = sample.dimension();
        return parts.isEmpty()
                ? points
                : IntStream.range(0, points.length / d)
                        .mapToObj(k -> Arrays.copyOfRange(points, k * d, (k + 1) * d))
                        .flatMapToDouble(x -> DoubleStream.concat(
                                Arrays.stream(x),
                                parts.stream()
                                        .flatMap(part -> part.columns.stream())
                                        .mapToDouble(column -> column.applyAsDouble(x))))
                        .toArray();
    }
}
