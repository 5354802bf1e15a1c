package org.genresub.cli.internal.serve;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.genresub.assessment.Assessment;
import org.genresub.assessment.Assessor;
import org.genresub.assessment.Comparisons;
import org.genresub.assessment.internal.output.Advice;
import org.genresub.assessment.internal.output.AssessmentJson;
import org.genresub.assessment.internal.output.AssessmentText;
import org.genresub.assessment.internal.output.JsonOutput;
import org.genresub.assessment.internal.output.ResultAssessment;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.search.TableScorer;
import org.genresub.cli.internal.serve.KeptTables.Kept;
import org.genresub.core.BadInputException;
import org.genresub.core.Warning;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.Peer;
import org.genresub.predictors.worker.internal.RemoteFailure;
import org.genresub.predictors.worker.internal.WireTable;
import org.genresub.report.internal.assessment.AssessmentReport;

/** One request of the host's: its assessor, and the {@code result} or {@code error} that answers it. */
final class HostRequest {
    private final Message request;
    private final Peer host;
    private final Function<List<Path>, Registry> registries;
    private final KeptTables kept;
    private final List<Warning> warnings = new ArrayList<>();

    HostRequest(Message request, Peer host, Function<List<Path>, Registry> registries, KeptTables kept) {
        this.kept = kept;
        this.request = request;
        this.host = host;
        this.registries = registries;
    }

    Message answer() {
        Message answer;
        try {
            answer = result();
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            answer = new Message("error")
                    .with("message", spell(Failures.describe(e)))
                    .with("bad_input", e instanceof BadInputException);
            Optional<Long> id = RemoteFailure.idBehind(e);
            if (id.isPresent()) {
                answer.with("id", id.get());
            }
        } catch (OutOfMemoryError e) {
            String memory = Memory.size((double) Runtime.getRuntime().maxMemory() / Double.BYTES);
            answer = new Message("error")
                    .with(
                            "message",
                            "The work does not fit in " + memory
                                    + " of memory. Give Java more, as with JAVA_OPTS=-Xmx8g in the environment, or use fewer rows or columns.");
        }
        return answer.with(
                "warnings",
                JsonOutput.of(warnings.stream()
                        .map(warning -> Map.of("code", warning.code(), "message", spell(warning.message())))));
    }

    private Message result() {
        return switch (request.type()) {
            case "assess" -> assess();
            case "prepare" -> prepare();
            case "points" -> ofKept(table -> table.scorer().points());
            case "score" -> ofKept(table -> table.scorer().score(request));
            case "draw" -> ofKept(table -> table.scorer().draw());
            case "enter" -> ofKept(table -> table.requiredSearch().enter(request, this::spell));
            case "fold" -> ofKept(table -> table.requiredSearch().fold(request, this::spell));
            case "standings" -> ofKept(table -> table.requiredSearch().standings(request));
            case "forget" -> {
                kept.forget(request);
                yield new Message("result");
            }
            default ->
                throw new BadInputException(
                        "The jar answers 'assess', 'prepare' and the requests about a prepared table, not '"
                                + Words.clip(request.type()) + "'.");
        };
    }

    private Message prepare() {
        List<WireTable> tables = WireTable.read(request);
        Registry registry = registries.apply(plugins());
        Queue<Warning> unheard = new ConcurrentLinkedQueue<>();
        try (HostParts parts = new HostParts(request, host, tables, registry)) {
            Assessor assessor = assessor(
                    parts,
                    tables,
                    parts.law().map(set -> set.registry(plugins())).orElse(registry));
            HostScorer scorer = new HostScorer(
                    tables.get(0),
                    (TableScorer) assessor.withWarningHandler(unheard::add).scorer(),
                    unheard);
            Optional<HostSearch> search = request.field("candidates").map(count -> new HostSearch(scorer, request));
            kept.put(request, new Kept(scorer, search));
        }
        return ofKept(table -> table.search().map(HostSearch::start).orElseGet(() -> new Message("result")));
    }

    private Message ofKept(Function<Kept, Message> work) {
        Optional<Kept> table = kept.find(request);
        if (table.isEmpty()) {
            return new Message("error")
                    .with("message", "No table is kept under this key. Send 'prepare' again.")
                    .with("unknown_key", true);
        }
        try {
            return work.apply(table.get());
        } finally {
            warnings.addAll(table.get().scorer().warnings());
            table.get().scorer().warnings().clear();
        }
    }

    private List<Path> plugins() {
        return request.texts("plugins").stream().map(Path::of).toList();
    }

    private Message assess() {
        if (request.flag("report_values") && !request.flag("report")) {
            throw new BadInputException(Setting.of("report_values") + " needs a report. Add " + Setting.of("report")
                    + ", or leave it out.");
        }
        warnings.addAll(request.warnings());
        List<WireTable> tables = WireTable.read(request);
        Registry registry = registries.apply(plugins());
        List<Warning> ofRequest = new ArrayList<>(request.warnings());
        Assessment assessment;
        Map<String, String> chosen;
        try (HostParts parts = new HostParts(request, host, tables, registry)) {
            Optional<HostLaw> law = parts.law();
            Assessor assessor = assessor(
                    parts, tables, law.map(set -> set.registry(plugins())).orElse(registry));
            assessor = HostSplits.addTo(assessor, request, tables.get(0).sample());
            for (String estimator : request.texts("estimators")) {
                assessor = assessor.withEstimator(estimator);
            }
            assessment = assessor.run();
            law.flatMap(HostLaw::unused).ifPresent(unused -> {
                ofRequest.add(unused);
                warnings.add(unused);
            });
            chosen = parts.chosen();
        }
        AssessmentResult result = ResultAssessment.resultOf(assessment).after(ofRequest);
        AssessmentJson json = new AssessmentJson(result, false, this::spell);
        if (json.lead().isEmpty() && !request.flag("lead_optional")) {
            throw ResultAssessment.noAnswer(result);
        }
        assessment
                .failures()
                .forEach(failure -> warnings.add(WarningCode.NOT_ESTIMATED.of(Failures.describe(failure))));
        String text = AssessmentText.of(result, false, this::spell);
        String verboseText = AssessmentText.of(result, true, this::spell);
        JsonObject details = json.whole();
        if (!chosen.isEmpty()) {
            List<String> choices = chosen.keySet().stream()
                    .map(target -> chosen.get(target) + (tables.size() > 1 ? " for " + target : ""))
                    .toList();
            String note = "\n\nOn all rows the choice is " + Words.join(choices, "and") + ".\n";
            text += note;
            verboseText += note;
            details.add("chosen", JsonOutput.of(chosen));
        }
        List<String> rounded = tables.stream()
                .flatMap(table -> table.roundedFeatures().stream())
                .distinct()
                .toList();
        if (!rounded.isEmpty()) {
            String note = "Artificial points were rounded to whole numbers in " + Words.join(rounded, "and")
                    + ", to keep the type.";
            verboseText += "\n" + note + "\n";
            // The recommended figure's points are whole where the sample's are, so only comparisons are touched.
            if (result.recommends()) {
                text += "\n" + note + "\n";
            } else {
                warnings.add(WarningCode.ROUNDED_POINTS.of(
                        note + " To have the model asked about fractions, convert the column to floating point."));
            }
        }
        Message answer = new Message("result")
                .with("figures", FigureColumns.of(result, this::spell))
                .with("subgroups", FigureColumns.ofSubgroups(result))
                .with("differences", FigureColumns.ofDifferences(result))
                .with("ranking", FigureColumns.ofRanking(result))
                .with("details", details)
                .with("text", request.flag("verbose") ? verboseText : text)
                .with("verbose_text", verboseText);
        if (request.flag("held_out")) {
            HeldOutRows.addTo(answer, result, tables);
        }
        json.lead().ifPresent(lead -> answer.with("lead", lead));
        return request.flag("report")
                ? answer.with("report", AssessmentReport.html(result, request.flag("report_values"), this::spell))
                : answer;
    }

    private Assessor assessor(HostParts parts, List<WireTable> tables, Registry registry) {
        long seed = request.field("seed").map(JsonElement::getAsLong).orElse(1L);
        Assessor assessor = Assessor.ofTargets(
                        tables.stream().map(WireTable::sample).toList())
                .withRegistry(registry)
                .withSeed(seed)
                .withThreads(request.field("threads")
                        .map(JsonElement::getAsInt)
                        .orElse(Runtime.getRuntime().availableProcessors()))
                .withComparisons(request.flag("verbose") ? Comparisons.ALL : Comparisons.BASIC)
                .withModelPicture(request.flag("report_values"))
                .withWarningHandler(warnings::add);
        assessor = parts.addTo(assessor, seed);
        assessor = request.text("reference").map(assessor::withReference).orElse(assessor);
        assessor = request.text("integrator").map(assessor::withIntegrator).orElse(assessor);
        assessor = request.field("level")
                .map(JsonElement::getAsDouble)
                .map(assessor::withLevel)
                .orElse(assessor);
        assessor = request.field("threshold")
                .map(JsonElement::getAsDouble)
                .map(assessor::withThreshold)
                .orElse(assessor);
        for (Message column : request.objects("by")) {
            assessor = assessor.withSubgroups(column.requiredText("name"), labels(column));
        }
        return request.text("positive").map(assessor::withPositive).orElse(assessor);
    }

    /** The host's labels, each as often as its row counts. */
    private List<String> labels(Message column) {
        List<String> labels = column.texts("rows");
        return request.array("counts")
                .map(counts -> IntStream.range(0, Math.min(counts.length, labels.size()))
                        .boxed()
                        .flatMap(row -> Collections.nCopies((int) counts[row], labels.get(row)).stream())
                        .toList())
                .orElse(labels);
    }

    /** The text with each setting under the host's name for it. */
    private String spell(String text) {
        Message spelling = request.object("spelling").orElseGet(() -> new Message("spelling"));
        return Setting.respell(
                text,
                setting -> spelling.text(setting.name())
                        .or(() -> Optional.of("\"" + HostChoice.SPEC + "\" as one more of the models")
                                .filter(words -> setting.equals(Advice.SELECT)))
                        .or(() -> spelling.text(setting.value().isEmpty() ? "alone" : "with_value"))
                        .orElse(setting.value().isEmpty() ? "{name}" : "{name}={value}")
                        .replace("{name}", setting.name())
                        .replace("{value}", setting.value()));
    }
}
