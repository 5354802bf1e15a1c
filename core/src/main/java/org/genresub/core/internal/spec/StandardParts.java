package org.genresub.core.internal.spec;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** The parts that come with genresub, known to the core even where their modules are absent. */
public final class StandardParts {
    /** An artifact, a kind, and names. A plus marks a name that is newer than the first release. */
    private static final String TABLE = """
            core estimator generalized resubstitution +test
            core integrator auto exact gauss-hermite monte-carlo sobol
            core loss absolute cost +euclidean huber +mahalanobis pinball squared zero-one
            core metric +accuracy +auc +balanced-accuracy +brier +log-loss +mae +r2 +rmse +sensitivity +specificity
            core metric +average-precision +calibration-intercept +calibration-slope +f1 +mape +mcc +net-benefit +npv
            core metric +observed-expected +ppv +precision +recall
            estimators-bolstering estimator bolstered
            estimators-posterior estimator bolstered-posterior conditional posterior +recommended
            estimators-posterior kernel +lifelike mimic
            estimators-posterior law bayes-polynomial gp knn +learned model +stacked
            estimators-resampling estimator bootstrap +conservative-z +corrected-t cv holdout loo +nested-cv
            estimators-resampling estimator +resampled
            estimators-resampling splitter +k-fold +random-splits
            estimators-stand-in estimator +stand-in
            kernels kernel chi +curvature fixed moments mpe
            onnx model onnx
            predictors model +best-columns command +constant forest gp knn lda logistic mlp polynomial +select tree +worker
            simulation generator friedman1 gaussian-classes polynomial subsample
            """;

    /**
     * One part.
     *
     * @param yields whether a plugin may have taken the name before genresub did, and so keeps it
     */
    public record Entry(String artifact, String kind, String name, boolean yields) {}

    private StandardParts() {}

    public static Stream<Entry> all() {
        return TABLE.lines()
                .map(line -> line.split(" ", -1))
                .flatMap(words -> Arrays.stream(words)
                        .skip(2)
                        .map(name -> new Entry(
                                "genresub-" + words[0], words[1], name.replace("+", ""), name.startsWith("+"))));
    }

    public static Optional<Entry> find(String kind, String name) {
        return all().filter(entry -> entry.kind.equals(kind) && entry.name.equals(name))
                .findFirst();
    }

    /** Whether a plugin's class is one of those that {@code genresub-standard} brings. */
    public static boolean isStandard(String pluginClass) {
        return pluginClass.startsWith("org.genresub.")
                && pluginClass.contains(".internal.")
                && !pluginClass.startsWith("org.genresub.onnx.");
    }
}
