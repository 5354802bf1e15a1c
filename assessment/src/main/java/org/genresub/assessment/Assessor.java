package org.genresub.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.assessment.internal.plan.Planner;
import org.genresub.assessment.internal.plan.Request;
import org.genresub.assessment.internal.plan.Request.PartRequest;
import org.genresub.assessment.internal.plan.ResolvedRequest;
import org.genresub.assessment.internal.run.PlanRunner;
import org.genresub.assessment.internal.search.TableScorer;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.GenresubException;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.Checks;
import org.genresub.data.Table;
import org.jspecify.annotations.Nullable;

/**
 * Answers, from a training table alone, how wrong its models will be on new data.
 *
 * <pre>{@code
 * Assessment result = Assessor.of(trees).withModel("cone", x -> 0.00211 * x[0] * x[0] * x[1]).run();
 * System.out.println(result);
 * }</pre>
 *
 * <p>An assessor is immutable: each {@code with} method returns a changed copy. Models, metrics and estimators add up.
 * With the same settings it gives the same numbers as the command line.
 *
 * @since 1.1.0
 */
public final class Assessor {
    private final Request request;

    private Assessor(Request request) {
        this.request = request;
    }

    /** Returns the assessor of models that were, or will be, fitted to {@code sample}. */
    public static Assessor of(Dataset sample) {
        return new Assessor(new Request(List.of(sample), null));
    }

    /**
     * Returns the assessor of several targets, with a sample for each. The samples have the same rows and features.
     *
     * @since 1.2.0
     */
    public static Assessor ofTargets(List<Dataset> samples) {
        if (samples.isEmpty()) {
            throw new BadInputException("There is no target. Give at least one sample.");
        }
        return new Assessor(new Request(samples, null));
    }

    /** Returns the assessor of a table that was read from a file, with all its targets. */
    public static Assessor of(Table table) {
        return new Assessor(new Request(table.datasets(), table));
    }

    /**
     * Adds a model by its spec, such as {@code forest}. Without any, it is a linear model. A {@linkplain Registry#expand grid} such as
     * {@code knn(k=[1, 3, 5])} adds a candidate for each setting, labelled by its own spec, and makes the run a search: each model is
     * fitted once and, where that is sound, judged with no refit. A candidate that fails gives a warning.
     */
    public Assessor withModel(String spec) {
        return with(next -> next.models = plus(next.models, spec, null));
    }

    /** Adds a model that was fitted to these very rows elsewhere. It is only asked for predictions. */
    public Assessor withModel(String label, Predictor model) {
        return with(next -> next.models = plus(next.models, label, new FittedElsewhere(model)));
    }

    /** Adds a model that is fitted here, and again for cross-validation. The caller closes it. */
    public Assessor withModel(String label, Learner learner) {
        return with(next -> next.models = plus(next.models, label, learner));
    }

    /** Sets the loss by its spec. The default is {@code squared}, or {@code zero-one} for classes. */
    public Assessor withLoss(String spec) {
        return with(next -> next.loss = new PartRequest<>(spec, null));
    }

    /** Sets a loss of your own. */
    public Assessor withLoss(String label, Loss loss) {
        return with(next -> next.loss = new PartRequest<>(label, loss));
    }

    /** Adds a metric by its spec, in place of the default ones. Models are ranked by the first. */
    public Assessor withMetric(String spec) {
        return with(next -> next.metrics = plus(next.metrics, spec, null));
    }

    /** Adds a metric of your own. */
    public Assessor withMetric(String label, Metric metric) {
        return with(next -> next.metrics = plus(next.metrics, label, metric));
    }

    /** Adds an estimator by its spec, in place of the recommended one and its comparisons. */
    public Assessor withEstimator(String spec) {
        return with(next -> next.estimators = plus(next.estimators, spec, null));
    }

    /** Adds an estimator of your own. */
    public Assessor withEstimator(String label, ErrorEstimator estimator) {
        return with(next -> next.estimators = plus(next.estimators, label, estimator));
    }

    /** Sets the integrator of every estimator, at any depth of a spec, that does not name its own. */
    public Assessor withIntegrator(String spec) {
        return with(next -> next.integrator = spec);
    }

    /** Names the class that sensitivity and specificity are about. The default is the second of two. */
    public Assessor withPositive(String label) {
        return with(next -> next.positive = label);
    }

    /**
     * Sets the share of samples in which each interval should hold the truth, from 0.5 to 0.99. The default is 0.9.
     *
     * @since 1.2.0
     */
    public Assessor withLevel(double coverage) {
        double level = Context.seeded(1).withLevel(coverage).level();
        return with(next -> next.level = level);
    }

    /**
     * Sets the probability from which a row counts as positive, in place of the models' own decisions. It is also that of net benefit.
     *
     * @since 1.2.0
     */
    public Assessor withThreshold(double probability) {
        Checks.fraction("The threshold", probability);
        return with(next -> next.threshold = probability);
    }

    /**
     * Adds the figures for each label of a column, which need not be a feature. They are in the text, the JSON and the report.
     *
     * @param labels one for each row of the sample
     * @since 1.2.0
     */
    public Assessor withSubgroups(String column, List<String> labels) {
        int rows = request.samples.get(0).rows();
        if (labels.size() != rows) {
            throw new BadInputException(column + " has " + Words.count(labels.size(), "label") + " for "
                    + Words.count(rows, "row") + ". Give one for each.");
        }
        Map<String, List<String>> all = new LinkedHashMap<>(request.subgroups);
        all.put(column, List.copyOf(labels));
        return with(next -> next.subgroups = all);
    }

    /**
     * Names the model, by its spec as typed or its label, that all others are compared with. The default is the best.
     *
     * @since 1.3.0
     */
    public Assessor withReference(String label) {
        return with(next -> next.reference = label.strip());
    }

    /** Sets which other estimators run. The default is {@link Comparisons#USUAL}. */
    public Assessor withComparisons(Comparisons which) {
        return with(next -> next.comparisons = which);
    }

    /** Sets whether a model of one or two numeric features is also asked about a grid, for a report to draw it. */
    public Assessor withModelPicture(boolean wanted) {
        return with(next -> next.modelPicture = wanted);
    }

    /** Sets what the output calls the table, such as its file's name. */
    public Assessor withName(String name) {
        return with(next -> next.name = name);
    }

    /** Sets the seed of all randomness. The default is 1. */
    public Assessor withSeed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** Sets how many threads may be used, which changes no result. Above the default, 1, your parts must be thread-safe. */
    public Assessor withThreads(int count) {
        return with(next -> next.threads = count);
    }

    /** Sets where specs are looked up. The default is the plugins on the class path. */
    public Assessor withRegistry(Registry registry) {
        return with(next -> next.registry = registry);
    }

    /** Sets who is told of each warning, besides the result. The default is standard error. */
    public Assessor withWarningHandler(Consumer<Warning> handler) {
        return with(next -> next.warnings = handler);
    }

    /** Sets who is told, in a few words, of each step as it starts. */
    public Assessor withProgress(Consumer<String> listener) {
        return with(next -> next.progress = listener);
    }

    /**
     * Does the work. An estimator or a model that fails does not stop the others: see {@link Assessment#failures()}.
     *
     * @throws BadInputException if a spec or a combination of settings cannot be used
     * @throws GenresubException if nothing at all could be estimated; further causes are its suppressed exceptions
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public Assessment run() {
        try (ResolvedRequest resolved = new ResolvedRequest(request)) {
            return ResultAssessment.unlessEmpty(PlanRunner.run(resolved, Planner.plan(resolved)));
        }
    }

    /**
     * Returns what does the table's work once, and scores any number of models by the first metric, or by the loss if only that was set.
     * The figure is the recommended one with no refit, or that of the one estimator that was added.
     *
     * @throws BadInputException if there are several targets, or models were added
     * @since 1.3.0
     */
    public Scorer scorer() {
        return new TableScorer(request);
    }

    private Assessor with(Consumer<Request> change) {
        Request next = request.copy();
        change.accept(next);
        return new Assessor(next);
    }

    private static <T> List<PartRequest<T>> plus(List<PartRequest<T>> parts, String text, @Nullable T own) {
        return Stream.concat(parts.stream(), Stream.of(new PartRequest<>(text, own)))
                .toList();
    }

    /** Whoever fitted the model gave it the table as it is, so it is taken to accept gaps and to predict all targets. */
    private record FittedElsewhere(Predictor model) implements Learner {
        @Override
        public Predictor fit(Dataset sample, Context context) {
            return model;
        }

        @Override
        public boolean canRefit() {
            return false;
        }

        @Override
        public boolean handles(Trait trait) {
            return trait == Trait.WEIGHTS || trait == Trait.GAPS || trait == Trait.VECTOR_TARGET;
        }
    }
}
