package org.genresub.assessment.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.genresub.assessment.internal.plan.Request.PartRequest;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.assessment.internal.result.Quantity;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;

/** A request with its specs checked and its parts built. Closing it frees the models that it built. */
public final class ResolvedRequest implements AutoCloseable {
    /** More labels are no subgroups, but measurements or names. */
    private static final int MOST_SUBGROUPS = 50;

    /** With each grid spelt out, and the reference by its label. */
    public final Request request;

    /** One for each target, or one whose target is their vector if the loss is a joint one. */
    public final List<Dataset> samples;

    public final List<NamedPart<Learner>> models = new ArrayList<>();
    /** Whether a grid was given, which makes a search of all the models. */
    public final boolean isSearch;
    /** The labels of the models that only a grid named, and that may fail. The reference is none of them. */
    public final Set<String> candidates;

    public final NamedPart<Loss> loss;
    /** What the answer leads with, in order. Models are ranked by the first. */
    public final List<Quantity> quantities = new ArrayList<>();

    public final Quantity meanLoss;
    /** Those that the caller named, or else the whole lineup. */
    final List<Candidate> estimators = new ArrayList<>();

    public final List<Warning> warnings = new ArrayList<>();

    /** The registry without the request's defaults, and with them. */
    private final Registry plain;

    private final Registry registry;
    private final Task task;
    private final List<AutoCloseable> resources = new ArrayList<>();
    private boolean integratorUsed;

    record Candidate(EstimatorProfile profile, NamedPart<ErrorEstimator> estimator) {}

    public ResolvedRequest(Request original) {
        request = original.copy();
        task = commonTask(request.samples);
        boolean numeric = task == Task.REGRESSION;
        Registry given = request.registry == null ? Registry.load() : request.registry;
        plain = given;
        String integrator = request.integrator;
        if (integrator != null) {
            given.resolve(Kind.INTEGRATOR, integrator, task);
        }
        registry = integrator == null ? given : given.withDefaultIntegrator(integrator);

        ModelList list = ModelList.of(request.models, registry, task);
        request.models = list.models();
        request.reference = original.reference == null ? null : list.reference(original.reference);
        isSearch = list.isSearch();
        candidates = list.candidates().stream()
                .filter(label -> !label.equals(request.reference))
                .collect(Collectors.toSet());

        // Models may start programs or load files, so they are built after every spec has passed.
        PartRequest<Learner> linear = new PartRequest<>(Lineup.model(task), null);
        List<Supplier<NamedPart<Learner>>> learners = new ArrayList<>();
        (request.models.isEmpty() ? List.of(linear) : request.models)
                .forEach(asked -> learners.add(checked(Kind.MODEL, asked)));

        PartRequest<Loss> usual = new PartRequest<>(numeric ? "squared" : "zero-one", null);
        loss = checked(Kind.LOSS, request.loss == null ? usual : request.loss).get();
        meanLoss = new Quantity(loss.label(), Optional.empty(), true);
        String positive = request.positive;
        List<Dataset> each = request.samples.stream()
                .map(sample -> positive == null ? sample : sample.withPositiveClass(positive))
                .toList();
        samples = each.size() > 1 && loss.part().handles(Trait.VECTOR_TARGET) ? List.of(Dataset.joint(each)) : each;
        samples.forEach(loss.part()::forSample);
        if (request.threshold != null) {
            samples.forEach(ResolvedRequest::requirePositiveClass);
        }
        request.subgroups.forEach(ResolvedRequest::requireFewLabels);
        addQuantities();
        addEstimators();
        try {
            learners.forEach(learner -> models.add(learner.get()));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        if (integrator != null && !integratorUsed) {
            warnUnused("integrator", "each estimator names its own integrator or needs none");
        }
        if (samples.get(0).has(Trait.UNLABELLED_ROWS)
                && estimators.stream().noneMatch(one -> one.estimator().part().handles(Trait.UNLABELLED_ROWS))) {
            warnUnused("unlabelled", "none of these estimators uses such rows, as conditional does");
        }
    }

    /** Whether the estimators are the defaults, of which one is recommended. */
    public boolean recommends() {
        return request.estimators.isEmpty();
    }

    /** Whether an estimator is recommended with its default parts. */
    public boolean isUsualBlend(NamedPart<ErrorEstimator> estimator) {
        // The law is named, since a front end may have given the registry another default.
        String usual =
                "recommended(conditional=conditional(law=stacked), stand-in=stand-in(draws=conditional(law=stacked)))";
        return !estimator.own()
                && estimator.spec().startsWith("recommended(")
                && estimator
                        .spec()
                        .equals(plain.resolve(Kind.ESTIMATOR, usual, task).spec());
    }

    /** The first that was named, or else the recommended one. */
    public ErrorEstimator firstEstimator() {
        return estimators.get(0).estimator().part();
    }

    /** The same request for one sample and one figure, with no models, as a scorer takes it. */
    public Request forScoring(Dataset sample) {
        Request one = new Request(List.of(sample), null);
        one.registry = plain;
        one.integrator = request.integrator;
        one.loss = request.loss;
        one.threshold = request.threshold;
        one.positive = request.positive;
        one.seed = request.seed;
        one.threads = request.threads;
        one.warnings = toldByTheRun -> {};
        // A metric with an ideal value ranks no models.
        one.metrics = request.metrics.stream()
                .filter(asked -> quantities.stream()
                        .anyMatch(
                                quantity -> quantity.label().equals(asked.text().strip())
                                        && quantity.metric()
                                                .filter(metric -> metric.ideal().isEmpty())
                                                .isPresent()))
                .toList();
        if (one.metrics.isEmpty() && (!request.metrics.isEmpty() || samples.size() > 1)) {
            one.loss = new PartRequest<>(loss.label(), loss.part());
        }
        return one;
    }

    /** A part that a check needs. */
    public <T> T create(Kind<T> kind, String spec) {
        return registry.create(kind, spec, task);
    }

    @Override
    public void close() {
        for (AutoCloseable resource : resources) {
            try {
                resource.close();
            } catch (Exception e) {
                request.warnings.accept(
                        WarningCode.NOT_CLOSED.of("A model could not be closed: " + Failures.describe(e)));
            }
        }
        resources.clear();
    }

    private void warnUnused(String setting, String reason) {
        warnings.add(WarningCode.UNUSED_SETTING.of("Here " + Setting.of(setting) + " has no effect: " + reason + "."));
    }

    private static void requirePositiveClass(Dataset sample) {
        if (sample.positiveClass().isEmpty()) {
            throw new BadInputException("A threshold is for the probability of one class, and " + sample.targetName()
                    + (sample.task() == Task.REGRESSION
                            ? " holds numbers. Leave out " + Setting.of("threshold")
                            : " has " + sample.classes().size() + ". Name one with " + Setting.of("positive"))
                    + ".");
        }
    }

    private static void requireFewLabels(String column, List<String> labels) {
        int count = Set.copyOf(labels).size();
        if (count > MOST_SUBGROUPS) {
            throw new BadInputException(column + " has " + Numbers.count(count) + " different values, and "
                    + Setting.of("by") + " takes at most " + MOST_SUBGROUPS + ". Put them in bands first.");
        }
    }

    private static Task commonTask(List<Dataset> samples) {
        Dataset first = samples.get(0);
        for (Dataset other : samples) {
            if (other.task() != first.task()) {
                throw new BadInputException(
                        "Of the targets " + first.targetName() + " and " + other.targetName()
                                + ", one holds numbers and one classes, so their errors cannot be summed. Run them one at a time.");
            }
        }
        return first.task();
    }

    private void addQuantities() {
        boolean vector = samples.get(0).has(Trait.VECTOR_TARGET);
        if (vector && !request.metrics.isEmpty()) {
            throw new BadInputException("A metric is about one target, and the loss " + loss.label()
                    + " takes all together. Leave out one of the two.");
        }
        request.metrics.stream().distinct().forEach(asked -> addMetric(asked, true));
        if (request.loss != null || vector) {
            quantities.add(meanLoss);
        }
        if (request.metrics.isEmpty() && !vector) {
            Lineup.metrics(task, request.positive != null || request.threshold != null)
                    .forEach(spec -> addMetric(new PartRequest<>(spec, null), false));
        }
    }

    private void addMetric(PartRequest<Metric> asked, boolean named) {
        NamedPart<Metric> metric = checked(Kind.METRIC, asked).get();
        Double threshold = request.threshold;
        Metric part = threshold == null ? metric.part() : metric.part().atThreshold(threshold);
        if (named) {
            samples.forEach(part::forSample);
        }
        // Whether a metric needs probabilities may depend on the task.
        quantities.add(new Quantity(
                metric.label(),
                Optional.of(named && samples.size() == 1 ? part.forSample(samples.get(0)) : part),
                named));
    }

    private void addEstimators() {
        for (PartRequest<ErrorEstimator> asked : request.estimators) {
            NamedPart<ErrorEstimator> named = checked(Kind.ESTIMATOR, asked).get();
            estimators.add(new Candidate(new EstimatorProfile(named.label(), Role.NAMED, "", "", ""), named));
        }
        if (recommends()) {
            Lineup.estimators(task)
                    .forEach(profile -> estimators.add(new Candidate(
                            profile,
                            checked(Kind.ESTIMATOR, new PartRequest<>(profile.label(), null))
                                    .get())));
        }
    }

    private <T> Supplier<NamedPart<T>> checked(Kind<T> kind, PartRequest<T> asked) {
        String label = asked.text().strip();
        T own = asked.own();
        if (own != null) {
            return () -> new NamedPart<>(label, label, own, true);
        }
        Part<T> part = registry.resolve(kind, label, task);
        integratorUsed |= part.takesDefaultIntegrator();
        return () -> {
            T built = part.create();
            if (built instanceof AutoCloseable resource) {
                resources.add(resource);
            }
            return new NamedPart<>(label, part.spec(), built, false);
        };
    }
}
