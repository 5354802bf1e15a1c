package org.genresub.standard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Losses;
import org.genresub.core.Metrics;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.data.TableReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins the figures that users read first, so that no change moves them unnoticed. */
class HeadlineTest {
    private static final Registry REGISTRY = Registry.load();

    private static Estimate estimate(String file, String target, String model, String estimator, double level) {
        Dataset sample = TableReader.create().read(Path.of("../examples/data", file), target);
        Context context = Context.seeded(1).withSharedWork().withLevel(level);
        Problem problem = Problem.fit(
                sample,
                REGISTRY.create(Kind.MODEL, model, sample.task()),
                sample.task() == Task.REGRESSION ? Losses.squared() : Losses.zeroOne(),
                context);
        return REGISTRY.create(Kind.ESTIMATOR, estimator, sample.task()).estimate(problem, context);
    }

    /** The values of conditional are those that release 1.1.0 prints. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "trees.csv; Volume; polynomial(degree=2); conditional; 11.3073; 7.77379; 36.6003",
                "trees.csv; Volume; polynomial(degree=2); recommended; 11.7747; 7.68154; 31.5746",
                "trees.csv; Volume; tree; conditional; 25.8541; 16.2959; 91.2852",
                "trees.csv; Volume; tree; recommended; 29.1016; 16.0488; 100.406",
                "iris.csv; Species; knn; conditional; 0.054475; 0.0315114; 0.0892801",
                "iris.csv; Species; knn; recommended; 0.0583839; 0.0311950; 0.0991761",
                "iris.csv; Species; lda; conditional; 0.0446926; 0.0244339; 0.0772169",
                "iris.csv; Species; lda; recommended; 0.0395399; 0.0199481; 0.0726337"
            })
    void theDefaultFiguresStay(
            String file, String target, String model, String estimator, double value, double lower, double upper) {
        Estimate found = estimate(file, target, model, estimator, 0.9);
        assertThat(found.value()).isCloseTo(value, withinPercentage(0.01));
        assertThat(found.interval().orElseThrow().lower()).isCloseTo(lower, withinPercentage(0.01));
        assertThat(found.interval().orElseThrow().upper()).isCloseTo(upper, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"recommended", "conditional", "cv", "loo", "corrected-t", "conservative-z", "nested-cv"})
    void aHigherLevelWidensTheIntervalAndLeavesTheValue(String estimator) {
        Estimate usual = estimate("trees.csv", "Volume", "polynomial(degree=1)", estimator, 0.9);
        Estimate surer = estimate("trees.csv", "Volume", "polynomial(degree=1)", estimator, 0.95);
        assertThat(surer.value()).isEqualTo(usual.value());
        assertThat(surer.interval().orElseThrow().level()).isEqualTo(0.95);
        assertThat(surer.interval().orElseThrow().upper())
                .isGreaterThan(usual.interval().orElseThrow().upper());
    }

    /** Those of conditional are the figures that release 1.2.0 prints. */
    @ParameterizedTest
    @CsvSource({
        "tree, conditional, 0.9670785, 0.9484596, 0.9844460",
        "tree, recommended, 0.9639885, 0.9282434, 0.9875802",
        "knn, conditional, 0.9791868, 0.9628859, 0.9919942",
        "knn, recommended, 0.9774663, 0.9527527, 0.9928537"
    })
    void theAucStays(String model, String estimator, double value, double lower, double upper) {
        Dataset sample = TableReader.create().read(Path.of("../examples/data/iris.csv"), "Species");
        Context context = Context.seeded(1).withSharedWork();
        Problem problem =
                Problem.fit(sample, REGISTRY.create(Kind.MODEL, model, sample.task()), Losses.zeroOne(), context);
        Estimate found =
                REGISTRY.create(Kind.ESTIMATOR, estimator, sample.task()).estimate(problem, Metrics.auc(), context);
        assertThat(1 - found.value()).isCloseTo(1 - value, withinPercentage(0.1));
        assertThat(1 - found.interval().orElseThrow().lower()).isCloseTo(1 - lower, withinPercentage(0.1));
        assertThat(1 - found.interval().orElseThrow().upper()).isCloseTo(1 - upper, withinPercentage(0.1));
    }
}
