package org.genresub.testkit.internal.probe;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.DatasetBuilder;
import org.genresub.core.Feature;
import org.genresub.core.RandomStream;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;

/**
 * The samples on which a part is checked.
 *
 * @param ordinary the sample on which it must work
 * @param telling one with enough rows to compare two estimates
 * @param awkward the samples that it may refuse, by name
 */
public record Samples(Dataset ordinary, Dataset telling, Map<String, Dataset> awkward) {
    private static final int ROWS = 24;

    /** The context of every check. Its warnings are dropped, since awkward samples rightly cause many. */
    public static Context context() {
        return Context.seeded(1).withWarningsTo(warning -> {});
    }

    public static String name(Task task) {
        return task.name().toLowerCase(Locale.ROOT);
    }

    public static Samples from(Dataset sample) {
        Map<String, Dataset> awkward = new LinkedHashMap<>();
        int n = sample.rows();
        awkward.put("one row", sample.select(0));
        awkward.put("two rows", sample.select(0, n - 1));
        awkward.put(
                "every row twice",
                sample.select(IntStream.range(0, 2 * n).map(i -> i / 2).toArray()));
        awkward.put("identical rows", sample.select(new int[12]));
        if (sample.task() == Task.CLASSIFICATION) {
            int[] others = IntStream.range(0, n)
                    .filter(i -> sample.y(i) != sample.y(0))
                    .toArray();
            if (others.length > 0) {
                awkward.put("a class with no member", sample.select(others));
                awkward.put(
                        "a class with one member",
                        sample.select(IntStream.concat(IntStream.of(0), IntStream.of(others))
                                .toArray()));
            }
        }
        return new Samples(sample, sample, awkward);
    }

    public static Samples standard(Task task) {
        RandomStream random = RandomStream.seeded(1);
        double[] a = column(i -> i % 2 + random.nextGaussian());
        double[] b = column(i -> 5 + 0.8 * a[i] + 2 * random.nextGaussian());
        double[] y = column(i -> 1 + a[i] - 0.3 * b[i] + 0.2 * a[i] * a[i] + 0.5 * random.nextGaussian());
        Function<DatasetBuilder, Dataset> finish = builder ->
                (task == Task.REGRESSION ? builder.target("y", y) : builder.classTarget("y", labels(2))).build();
        Supplier<DatasetBuilder> both = () -> Dataset.builder().feature("a", a).feature("b", b);

        Samples samples = from(finish.apply(both.get()));
        Map<String, Dataset> awkward = samples.awkward();
        awkward.put("one feature", finish.apply(Dataset.builder().feature("a", a)));
        awkward.put("a constant column", finish.apply(both.get().feature("c", column(i -> 3))));
        awkward.put("only a constant column", finish.apply(Dataset.builder().feature("c", column(i -> 3))));
        awkward.put("collinear columns", finish.apply(both.get().feature("c", column(i -> 2 * a[i] - b[i]))));
        awkward.put("a text feature", finish.apply(both.get().textFeature("c", labels(3))));
        DatasetBuilder wide = both.get();
        for (int j = 0; j < 6; j++) {
            wide.feature("c" + j, column(i -> random.nextGaussian()));
        }
        awkward.put("more columns than rows", finish.apply(wide).select(0, 1, 2, 3, 4, 5));
        if (task == Task.REGRESSION) {
            awkward.put(
                    "a constant target", both.get().target("y", column(i -> 2)).build());
        } else {
            awkward.put("three classes", both.get().classTarget("y", labels(3)).build());
        }
        return new Samples(samples.ordinary, telling(task), awkward);
    }

    /** Two clusters that barely touch, between which draws are harder than rows. */
    private static Dataset telling(Task task) {
        RandomStream random = RandomStream.seeded(2);
        int n = 5 * ROWS;
        double[] a = IntStream.range(0, n)
                .mapToDouble(i -> 3 * (i % 2) + random.nextGaussian())
                .toArray();
        DatasetBuilder builder = Dataset.builder()
                .feature("a", a)
                .feature(
                        "b",
                        DoubleStream.generate(random::nextGaussian).limit(n).toArray());
        return (task == Task.REGRESSION
                        ? builder.target(
                                "y",
                                Arrays.stream(a)
                                        .map(x -> x + random.nextGaussian())
                                        .toArray())
                        : builder.classTarget(
                                "y",
                                IntStream.range(0, n)
                                        .mapToObj(i -> "label" + i % 2)
                                        .toList()))
                .build();
    }

    /** The samples that have indicator columns. */
    public Stream<Dataset> withText() {
        return Stream.concat(Stream.of(ordinary), awkward.values().stream())
                .filter(sample -> !sample.features().stream().allMatch(Feature::isNumeric));
    }

    /** What a part gives for the ordinary sample with gaps, and for those with text and gaps that it does not refuse. */
    public <R> Stream<R> withGaps(Function<Dataset, R> use) {
        return Stream.concat(
                Stream.of(use.apply(Variants.withGaps(ordinary))),
                withText().flatMap(text -> Expect.unlessRefused(() -> use.apply(Variants.withGaps(text))).stream()));
    }

    /** A point near a row, with its text features unchanged. */
    public static double[] near(Dataset sample, int row, RandomStream random) {
        double[] x = sample.x(row);
        for (int j = 0; j < x.length; j++) {
            x[j] += sample.isIndicator(j) ? 0 : 0.5 * Stats.sd(sample.column(j)) * random.nextGaussian();
        }
        return x;
    }

    private static double[] column(IntToDoubleFunction value) {
        return IntStream.range(0, ROWS).mapToDouble(value).toArray();
    }

    private static List<String> labels(int classes) {
        return IntStream.range(0, ROWS).mapToObj(i -> "label" + i % classes).toList();
    }
}
