package org.genresub.assessment.internal.agenda;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.agenda.Request.Wish;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Part;
import org.genresub.core.plugin.Registry;

/** A request with its specs checked and its parts built. Closing it frees the models that it built. */
public final class Agenda implements AutoCloseable {
    public final Request request;
    /** One for each target, or one whose target is their vector if the loss is a joint one. */
    public final List<Dataset> samples;

    public final List<Choice<Learner>> models = new ArrayList<>();
    public final Choice<Loss> loss;
    /** What the answer leads with, in order. Models are ranked by the first. */
    public final List<Quantity> quantities = new ArrayList<>();

    public final Quantity meanLoss;
    public final List<Contender> contenders = new ArrayList<>();
    public final List<Warning> warnings = new ArrayList<>();

    private final Registry registry;
    private final Task task;
    private final List<AutoCloseable> resources = new ArrayList<>();
    private boolean integratorUsed;

    public Agenda(Request request) {
        this.request = request;
        task = commonTask(request.samples);
        boolean numeric = task == Task.REGRESSION;
        Registry given = request.registry == null ? Registry.load() : request.registry;
        String integrator = request.integrator;
        if (integrator != null) {
            given.resolve(Kind.INTEGRATOR, integrator, task);
        }
        registry = integrator == null ? given : given.withDefaultIntegrator(integrator);

        // Models may start programs or load files, so they are built after every spec has passed.
        List<Supplier<Choice<Learner>>> learners = (request.models.isEmpty()
                        ? List.of(new Wish<Learner>(numeric ? "polynomial(degree=1)" : "lda", null))
                        : request.models)
                .stream().map(wish -> checked(Kind.MODEL, wish)).toList();
        loss = checked(
                        Kind.LOSS,
                        request.loss != null ? request.loss : new Wish<>(numeric ? "squared" : "zero-one", null))
                .get();
        meanLoss = new Quantity(loss.label(), Optional.empty(), true);
        String positive = request.positive;
        List<Dataset> each = request.samples.stream()
                .map(sample -> positive == null ? sample : sample.withPositiveClass(positive))
                .toList();
        samples = each.size() > 1 && loss.part().handles(Trait.VECTOR_TARGET) ? List.of(Dataset.joint(each)) : each;
        samples.forEach(loss.part()::forSample);
        addQuantities();
        addContenders();
        try {
            learners.forEach(learner -> models.add(learner.get()));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        if (integrator != null && !integratorUsed) {
            warnings.add(new Warning(
                    "unused-setting",
                    "Here " + Setting.of("integrator")
                            + " has no effect: each estimator names its own integrator or needs none."));
        }
    }

    public Dataset firstSample() {
        return samples.get(0);
    }

    /** Whether the estimators are the defaults, of which one is recommended. */
    public boolean recommends() {
        return request.estimators.isEmpty();
    }

    public List<String> targetNames() {
        return samples.stream()
                .flatMap(sample -> IntStream.range(0, sample.targetCount())
                        .mapToObj(entry -> sample.targetCount() == 1
                                ? sample.targetName()
                                : sample.withTargetEntry(entry).targetName()))
                .toList();
    }

    @Override
    public void close() {
        for (AutoCloseable resource : resources) {
            try {
                resource.close();
            } catch (Exception e) {
                request.warnings.accept(
                        new Warning("not-closed", "A model could not be closed: " + Failures.describe(e)));
            }
        }
        resources.clear();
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
        boolean vector = firstSample().has(Trait.VECTOR_TARGET);
        if (vector && !request.metrics.isEmpty()) {
            throw new BadInputException("A metric is about one target, and the loss " + loss.label()
                    + " takes all together. Leave out one of the two.");
        }
        request.metrics.stream().distinct().forEach(wish -> addMetric(wish, true));
        if (request.loss != null || vector) {
            quantities.add(meanLoss);
        }
        if (request.metrics.isEmpty() && !vector) {
            (task == Task.REGRESSION
                            ? List.of("rmse", "mae", "r2")
                            : request.positive == null
                                    ? List.of("accuracy", "auc", "brier")
                                    : List.of("accuracy", "sensitivity", "specificity", "auc", "brier"))
                    .forEach(spec -> addMetric(new Wish<>(spec, null), false));
        }
    }

    private void addMetric(Wish<Metric> wish, boolean named) {
        Choice<Metric> metric = checked(Kind.METRIC, wish).get();
        if (named) {
            samples.forEach(metric.part()::forSample);
        }
        quantities.add(new Quantity(metric.label(), Optional.of(metric.part()), named));
    }

    private void addContenders() {
        request.estimators.forEach(wish ->
                contenders.add(new Contender(checked(Kind.ESTIMATOR, wish).get(), Optional.empty())));
        if (recommends()) {
            for (Lineup.Entry entry : Lineup.of(firstSample())) {

                boolean quick = entry.role() == Lineup.Role.PAPER
                        && request.comparisons != Comparisons.ALL
                        && (request.integrator == null
                                || request.integrator.strip().equals("auto"));
                contenders.add(new Contender(
                        checked(
                                        quick ? registry.withDefaultIntegrator(Lineup.QUICK_INTEGRATOR) : registry,
                                        Kind.ESTIMATOR,
                                        new Wish<>(entry.spec(), null))
                                .get(),
                        Optional.of(entry)));
            }
        }
    }

    private <T> Supplier<Choice<T>> checked(Kind<T> kind, Wish<T> wish) {
        return checked(registry, kind, wish);
    }

    private <T> Supplier<Choice<T>> checked(Registry from, Kind<T> kind, Wish<T> wish) {
        String label = wish.text().strip();
        T own = wish.own();
        if (own != null) {
            return () -> new Choice<>(label, label, own);
        }
        Part<T> part = from.resolve(kind, label, task);
        integratorUsed |= part.takesDefaultIntegrator();
        return () -> {
            T built = part.create();
            if (built instanceof AutoCloseable resource) {
                resources.add(resource);
            }
            return new Choice<>(label, part.spec(), built);
        };
    }
}
