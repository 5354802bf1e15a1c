package org.genresub.simulation.internal.generator;

import java.util.List;
import java.util.Optional;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.data.TableReader;
import org.genresub.simulation.internal.Bundle;

/** Registers the built-in data generators. */
public final class GeneratorsPlugin extends Plugin {
    private enum Missing {
        ERROR,
        DROP,
        KEEP
    }

    @Override
    protected void define() {
        Parameter<Integer> n = Parameter.integer("n", "the rows of a sample").atLeast(2);
        Parameter<Integer> features = Parameter.integer("d", "the number of features");
        Parameter<Double> sigma = Parameter.number("sigma", "the noise's standard deviation")
                .atLeast(0)
                .withDefault(1.0);
        Parameter<Integer> test = Parameter.integer(
                        "test", "fresh rows for the true error, where no exact one is known")
                .atLeast(2)
                .withDefault(10_000);

        Parameter<Integer> d = features.atLeast(1).withDefault(1);
        Parameter<Integer> degree =
                Parameter.integer("degree", "the power").atLeast(0).atMost(50).withDefault(1);
        register(Kind.GENERATOR, "polynomial", "x uniform on the unit cube, y = (1 + sum of x)^degree + normal noise")
                .parameters(n, d, degree, sigma, test)
                .onlyFor(Task.REGRESSION)
                .factory(args -> new PolynomialGenerator(
                        args.get(n), args.get(d), args.get(degree), args.get(sigma), args.get(test)));

        Parameter<Integer> fiveOrMore = features.atLeast(5).withDefault(10);
        register(Kind.GENERATOR, "friedman1", "Friedman's first benchmark: five features matter and the rest are noise")
                .parameters(n, fiveOrMore, sigma, test)
                .onlyFor(Task.REGRESSION)
                .factory(args -> new Friedman1(args.get(n), args.get(fiveOrMore), args.get(sigma), args.get(test)));

        Parameter<Double> separation = Parameter.number("separation", "the distance between the class means")
                .atLeast(0)
                .withDefault(2.0);
        register(Kind.GENERATOR, "gaussian-classes", "Two equally likely classes, each normal with unit variances")
                .parameters(n, d, separation, test)
                .onlyFor(Task.CLASSIFICATION)
                .factory(args -> new GaussianClasses(args.get(n), args.get(d), args.get(separation), args.get(test)));

        defineSubsample(n);
    }

    private void defineSubsample(Parameter<Integer> n) {
        Parameter<String> file = Parameter.text("file", "a table, or bundled:NAME for one that comes with genresub");
        Parameter<Optional<String>> target = Parameter.text("target", "the column to predict; auto is the last")
                .orAuto();
        Parameter<Optional<List<String>>> features = Parameter.text(
                        "features", "the columns to use; auto is all others")
                .list()
                .orAuto();
        Parameter<Optional<Task>> task = Parameter.choice("task", "auto takes a text target for classes", Task.class)
                .orAuto();
        Parameter<Optional<String>> sheet = Parameter.text("sheet", "a workbook's sheet; auto is the first with data")
                .orAuto();
        Parameter<Missing> missing = Parameter.choice(
                        "missing", "what becomes of a row with a missing cell", Missing.class)
                .withDefault(Missing.ERROR);
        Parameter<Integer> unlabelled = Parameter.integer(
                        "unlabelled",
                        "how many of the remaining rows, at most, go with the sample without their target")
                .atLeast(0)
                .withDefault(0);
        register(Kind.GENERATOR, Subsample.NAME, "n rows of a real table, with the remaining rows as the truth")
                .parameters(file, n, target, features, task, sheet, missing, unlabelled)
                .factory(args -> {
                    TableReader reader = TableReader.create()
                            .withFeatures(args.get(features).orElse(List.of()))
                            .withIncompleteRowsDropped(args.get(missing) == Missing.DROP)
                            .withGapsKept(args.get(missing) == Missing.KEEP);
                    reader = args.get(sheet).map(reader::withSheet).orElse(reader);
                    reader = args.get(task).map(reader::withTask).orElse(reader);
                    return Subsample.of(
                            Bundle.locate(args.get(file), args.folder()),
                            args.get(n),
                            args.get(unlabelled),
                            args.get(target),
                            reader);
                });
    }
}
