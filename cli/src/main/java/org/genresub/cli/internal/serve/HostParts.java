package org.genresub.cli.internal.serve;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genresub.assessment.Assessor;
import org.genresub.cli.internal.serve.metrics.HostMetrics;
import org.genresub.core.BadInputException;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.internal.select.Selection;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.Peer;
import org.genresub.predictors.worker.internal.RemoteCopies;
import org.genresub.predictors.worker.internal.RemoteLearner;
import org.genresub.predictors.worker.internal.WireTable;

/** The models, the loss, the metrics and the law of one request. Closing it frees the built-in models that it made to choose among. */
final class HostParts implements AutoCloseable {
    private final Message request;
    private final Peer host;
    private final List<WireTable> tables;
    private final Registry registry;
    private final List<Learner> built = new ArrayList<>();
    private Map<String, String> chosen = Map.of();

    HostParts(Message request, Peer host, List<WireTable> tables, Registry registry) {
        this.request = request;
        this.host = host;
        this.tables = tables;
        this.registry = registry;
    }

    Assessor addTo(Assessor given, long seed) {
        Optional<Message> ownLoss = request.object("loss");
        Assessor assessor = ownLoss.isPresent()
                ? given.withLoss(ownLoss.get().requiredText("name"), loss())
                : request.text("loss").map(given::withLoss).orElse(given);
        HostMetrics metrics = new HostMetrics(request, host, tables, registry);
        assessor = metrics.addTo(assessor);
        List<Message> models = request.objects("models");
        if (models.stream().anyMatch(HostParts::asksForChoice)) {
            HostChoice choice = choice(models, metrics.ranking(), seed);
            chosen = choice.chosen();
            return assessor.withModel(choice.label(), choice);
        }
        for (int k = 0; k < models.size(); k++) {
            Message model = models.get(k);
            assessor = model.text("spec").isPresent()
                    ? assessor.withModel(model.requiredText("spec"))
                    : assessor.withModel(model.requiredText("name"), remote(model, k));
        }
        return assessor;
    }

    /** The host's own model for a law has the number after those that are assessed. */
    Optional<HostLaw> law() {
        int number = request.objects("models").size();
        return request.object("law")
                .map(own -> HostLaw.learned(
                        own.requiredText("name"), new RemoteLearner(copies(number), tables, true, List.of())))
                .or(() -> request.text("law").map(spec -> HostLaw.of(registry.resolve(Kind.LAW, spec, task()))));
    }

    /** After the run, the model that was chosen on all rows for each target, if a choice was asked for. */
    Map<String, String> chosen() {
        return chosen;
    }

    @Override
    public void close() {
        Failures.closeAll(built, "Closing a candidate of select failed: ");
    }

    private static boolean asksForChoice(Message model) {
        return model.text("spec")
                .map(String::strip)
                .filter(HostChoice.SPEC::equals)
                .isPresent();
    }

    private HostChoice choice(List<Message> models, Optional<Metric> metric, long seed) {
        List<Learner> candidates = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (int k = 0; k < models.size(); k++) {
            Message model = models.get(k);
            if (asksForChoice(model)) {
                continue;
            }
            String label = model.text("spec").orElseGet(() -> model.requiredText("name"));
            Learner candidate = model.text("spec").isPresent() ? create(Kind.MODEL, label) : remote(model, k);
            built.add(candidate);
            if (!candidate.canRefit()) {
                throw new BadInputException("select refits each model in each fold, and " + Words.clip(label)
                        + " cannot be refitted. Leave it out, or make the choice yourself in a function in "
                        + Setting.of("refit") + ".");
            }
            candidates.add(candidate);
            labels.add(label);
        }
        if (candidates.size() < 2) {
            throw new BadInputException("select chooses among the other models of the list. Give at least two.");
        }
        ErrorEstimator by = new HostChoice.Seeded(create(Kind.ESTIMATOR, "cv"), seed);
        return new HostChoice(new Selection(candidates, by, loss(), metric), labels);
    }

    private Learner remote(Message model, int number) {
        RemoteLearner learner = new RemoteLearner(copies(number), tables, model.flag("refit"), model.warnings());
        boolean knowsTheCheck = request.object("spelling")
                .flatMap(words -> words.text("refit-remedy"))
                .isPresent();
        boolean checked = model.field("check").map(JsonElement::getAsBoolean).orElse(knowsTheCheck);
        return checked ? learner : learner.trusted();
    }

    private RemoteCopies copies(int number) {
        return new RemoteCopies(
                host,
                number,
                request.field("fits_at_once").map(JsonElement::getAsInt).orElse(1));
    }

    private Loss loss() {
        String usual = task() == Task.REGRESSION ? "squared" : "zero-one";
        return request.object("loss")
                .<Loss>map(declared -> new HostLoss(host, tables, declared))
                .orElseGet(() -> create(Kind.LOSS, request.text("loss").orElse(usual)));
    }

    private <T> T create(Kind<T> kind, String spec) {
        return registry.resolve(kind, spec, task()).create();
    }

    private Task task() {
        return tables.get(0).sample().task();
    }
}
