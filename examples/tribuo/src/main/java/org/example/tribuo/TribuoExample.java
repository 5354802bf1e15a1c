package org.example.tribuo;

import java.io.IOException;
import java.nio.file.Path;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Losses;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.data.csv.CSVLoader;
import org.tribuo.impl.ArrayExample;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.rtree.CARTRegressionTrainer;

/** A regression tree that Tribuo fits and genresub assesses. */
final class TribuoExample {
    private TribuoExample() {}

    /** Nothing here knows of genresub. */
    static Model<Regressor> train(Path csv, String target) throws IOException {
        var source = new CSVLoader<>(new RegressionFactory()).loadDataSource(csv, target);
        return new CARTRegressionTrainer(3).train(new MutableDataset<>(source));
    }

    static Estimate estimate(Model<Regressor> tree, Path csv, String target, String spec) {
        Dataset sample = TableReader.create().read(csv, target);
        String[] names = sample.columnNames().toArray(String[]::new);
        Predictor model = x -> tree.predict(new ArrayExample<>(RegressionFactory.UNKNOWN_REGRESSOR, names, x))
                .getOutput()
                .getValues()[0];

        ErrorEstimator estimator = Registry.load().create(Kind.ESTIMATOR, spec, sample.task());
        return estimator.estimate(Problem.of(sample, model, Losses.squared()), Context.seeded(1));
    }
}
