package org.example.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tribuo.Model;
import org.tribuo.data.csv.CSVLoader;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.evaluation.RegressionEvaluator;

class TribuoExampleTest {
    private static final Path TREES = Path.of("../data/trees.csv");

    @Test
    void resubstitutionIsTribuosOwnTrainingErrorAndBolsteringAddsToIt() throws IOException {
        Model<Regressor> tree = TribuoExample.train(TREES, "Volume");
        var source = new CSVLoader<>(new RegressionFactory()).loadDataSource(TREES, "Volume");
        double training =
                Math.pow(new RegressionEvaluator().evaluate(tree, source).averageRMSE(), 2);

        assertThat(TribuoExample.estimate(tree, TREES, "Volume", "resubstitution")
                        .value())
                .isCloseTo(training, withinPercentage(1e-7));
        assertThat(TribuoExample.estimate(tree, TREES, "Volume", "bolstered(kernel=chi)")
                        .value())
                .isGreaterThan(training);
    }
}
