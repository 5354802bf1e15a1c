package org.genresub.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.worker.internal.Channel;
import org.genresub.predictors.worker.internal.Message;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plays the host. The packages' own tests, which .ci/clients runs, cover the rest. */
class HostSessionTest {
    private static final Registry REGISTRY = Registry.load();
    private static final double[] X = {1, 2, 3, 4};

    private final CountDownLatch ended = new CountDownLatch(1);
    private OutputStream toJava = OutputStream.nullOutputStream();
    private Channel java = new Channel(InputStream.nullInputStream(), toJava);

    @BeforeEach
    void start() throws IOException {
        Pipe requests = Pipe.open();
        Pipe replies = Pipe.open();
        toJava = Channels.newOutputStream(requests.sink());
        java = new Channel(Channels.newInputStream(replies.source()), toJava);
        Channel host =
                new Channel(Channels.newInputStream(requests.source()), Channels.newOutputStream(replies.sink()));
        Thread session = new Thread(() -> new HostSession(paths -> REGISTRY, ended::countDown).run(host));
        session.setUncaughtExceptionHandler((thread, end) -> {});
        session.start();
        java.send(new Message("hello").with("protocol", 1));
        assertThat(java.receive().text("protocol")).contains("1");
    }

    @AfterEach
    void closingTheStreamEndsTheSession() throws IOException, InterruptedException {
        toJava.close();
        assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
    }

    private static Message assess() {
        return new Message("assess")
                .with("features", JsonParser.parseString("[{name: x}]"))
                .with("target", JsonParser.parseString("{name: y}"))
                .with("models", JsonParser.parseString("[{name: mine}]"))
                .with("estimators", JsonParser.parseString("[resubstitution]"))
                .with("x", X)
                .with("y", new double[] {1, 2, 3, 8});
    }

    private Message converse(Message first, UnaryOperator<Message> host) throws IOException {
        java.send(first);
        Message message = java.receive();
        while (!Set.of("result", "error").contains(message.type())) {
            java.send(host.apply(message));
            message = java.receive();
        }
        return message;
    }

    /** The model predicts x, and the loss is the cube of the error. */
    private static Message answer(Message request) {
        if (request.type().equals("predict")) {
            return new Message("ok").with("predictions", request.requiredArray("x"));
        }
        double[] losses = request.requiredArray("y").clone();
        Arrays.setAll(losses, k -> Math.pow(Math.abs(losses[k] - request.requiredArray("predictions")[k]), 3));
        return new Message("ok").with("losses", losses);
    }

    private static double value(Message result) {
        return result.object("lead").orElseThrow().field("value").orElseThrow().getAsDouble();
    }

    @Test
    void theHostsModelAndLossAreAssessed() throws IOException {
        assertThat(value(converse(assess(), HostSessionTest::answer))).isCloseTo(16 / 4.0, within(1e-12));
        Message cubic = assess().with("loss", JsonParser.parseString("{name: cubic}"));
        assertThat(value(converse(cubic, HostSessionTest::answer))).isCloseTo(64 / 4.0, within(1e-12));
    }

    @Test
    void theHostsErrorComesBackWithItsNumberAndTheSessionGoesOn() throws IOException {
        Message error = converse(
                assess(),
                request -> new Message("error").with("message", "boom").with("id", 7));
        assertThat(error.requiredText("message")).contains("mine", "boom");
        assertThat(error.text("id")).contains("7");
        assertThat(error.flag("bad_input")).isFalse();
        assertThat(converse(assess(), HostSessionTest::answer).type()).isEqualTo("result");
    }

    @Test
    void settingsAreSpelledAsTheHostAsks() throws IOException {
        Message request = assess().with("integrator", "monte-carlo")
                .with("spelling", JsonParser.parseString("{alone: '<{name}>'}"));
        assertThat(converse(request, HostSessionTest::answer).objects("warnings"))
                .anySatisfy(
                        warning -> assertThat(warning.requiredText("message")).contains("<integrator> has no effect"));
    }

    private static Message about(String type) {
        return new Message(type).with("key", "table");
    }

    private static Message prepare() {
        return about("prepare")
                .with("features", JsonParser.parseString("[{name: x}]"))
                .with("target", JsonParser.parseString("{name: y}"))
                .with("metrics", JsonParser.parseString("[mae]"))
                .with("x", IntStream.range(0, 20).asDoubleStream().toArray())
                .with("y", IntStream.range(0, 20).mapToDouble(k -> k + k % 3).toArray());
    }

    @Test
    void aPreparedTableScoresAnswersAtItsPointsUntilItIsForgotten() throws IOException {
        assertThat(converse(about("points")).flag("unknown_key")).isTrue();
        assertThat(converse(prepare()).type()).isEqualTo("result");
        double[] points = converse(about("points")).requiredArray("x");
        assertThat(points).startsWith(prepare().requiredArray("x"));
        // The targets lie 1 above x on average, so a model that is 101 above misses by 100.
        double[] far = Arrays.stream(points).map(x -> x + 101).toArray();
        assertThat(converse(about("score").with("predictions", far)).requiredArray("score")[0])
                .isCloseTo(-100, within(1.0));
        assertThat(converse(about("score").with("predictions", X)).requiredText("message"))
                .contains("one for each");
        assertThat(converse(about("standings")).requiredText("message")).contains("no search");
        converse(about("forget"));
        assertThat(converse(about("draw")).flag("unknown_key")).isTrue();
    }

    @Test
    void aSearchWithTheHostsSplitsPoolsTheirAnswers() throws IOException {
        Message opened = converse(prepare()
                .with("candidates", 2)
                .with("splits", JsonParser.parseString("[{train: 1, test: 2}, {train: 1, test: 1}]"))
                .with("splits", new double[] {9, 0, 1, 9, 2}));
        assertThat(opened.flag("folds_all")).isTrue();
        Message standings = converse(about("standings").with("failed", JsonParser.parseString("[0]")));
        assertThat(standings.texts("wanted")).containsExactly("1");
        assertThat(standings.requiredArray("splits")).containsExactly(9, 0, 1, 9, 2);
        Message folded = converse(about("fold").with("candidate", 1).with("predictions", new double[3]));
        assertThat(folded.requiredArray("scores")).containsExactly(new double[] {-1, -4}, within(1e-12));
        double[] scores = converse(about("standings")).requiredArray("scores");
        assertThat(scores[0]).isNaN();
        assertThat(scores[1]).isCloseTo(-2, within(1e-12));
        assertThat(converse(about("fold").with("candidate", 2)).flag("bad_input"))
                .isTrue();
    }

    private static Message assess(String field, String json) {
        return assess().with(field, JsonParser.parseString(json));
    }

    private Message converse(Message first) throws IOException {
        return converse(first, HostSessionTest::answer);
    }

    /** The rows of the figures, with these columns. */
    private static List<String> figures(Message result, String... names) {
        JsonObject columns = result.field("figures").orElseThrow().getAsJsonObject();
        return IntStream.range(0, columns.getAsJsonArray("model").size())
                .mapToObj(row -> Stream.of(names)
                        .map(name -> columns.getAsJsonArray(name).get(row).toString())
                        .collect(Collectors.joining(" "))
                        .replace("\"", ""))
                .toList();
    }

    private static List<String> warnings(Message answer, String code) {
        return answer.objects("warnings").stream()
                .filter(warning -> warning.requiredText("code").equals(code))
                .map(warning -> warning.requiredText("message"))
                .toList();
    }

    /** The errors are 0, 0, 0 and 4, and the targets' variance is 7.25. */
    @Test
    void theResultHasTheFiguresInEveryShape() throws IOException {
        Message result = converse(assess());
        Message lead = result.object("lead").orElseThrow();
        assertThat(lead.text("model")).contains("mine");
        assertThat(lead.field("metrics").orElseThrow().getAsJsonObject().get("rmse"))
                .isEqualTo(JsonParser.parseString("{value: 2, interval: null}"));
        assertThat(figures(result, "model", "estimator", "recommended", "measure", "value", "lower", "error"))
                .hasSize(4)
                .startsWith(
                        "mine resubstitution false squared 4.0 null null",
                        "mine resubstitution false rmse 2.0 null null",
                        "mine resubstitution false mae 1.0 null null");
        assertThat(result.object("details")
                        .orElseThrow()
                        .object("baseline")
                        .orElseThrow()
                        .text("value"))
                .contains("7.25");
        assertThat(result.requiredText("text")).contains("4 rows").doesNotContain("Provenance");
        assertThat(result.requiredText("verbose_text")).contains("Provenance");
        assertThat(result.text("report")).isEmpty();
        Message full = converse(assess().with("verbose", true)
                .with("report", true)
                .with("report_values", true)
                .with("seed", 5));
        assertThat(full.requiredText("text")).contains("seed 5");
        assertThat(full.requiredText("report")).startsWith("<!DOCTYPE html>").contains("The data and the model");
    }

    /** A host whose models predict the mean of their rows. It cannot make the first copy of any {@code fit_all}. */
    private static final class Means implements UnaryOperator<Message> {
        final Map<String, Double> copies = new HashMap<>();
        final List<String> fits = new ArrayList<>();
        final List<String> requests = new ArrayList<>();
        int mostHeld;
        private final double[] y;
        private final double original;

        Means(double[] y, double original) {
            this.y = y;
            this.original = original;
        }

        @Override
        public Message apply(Message asked) {
            requests.add(asked.type());
            Message ok = new Message("ok");
            switch (asked.type()) {
                case "predict" -> {
                    double[] answers = new double[asked.requiredArray("x").length];
                    Arrays.fill(answers, copies.getOrDefault(asked.requiredText("model"), original));
                    ok.with("predictions", answers);
                }
                case "fit" -> fit(asked, asked.requiredArray("rows"));
                case "fit_all" -> {
                    int from = 0;
                    for (Message fit : asked.objects("fits")) {
                        int to = from + Integer.parseInt(fit.requiredText("rows"));
                        if (from == 0) {
                            ok.with("failed", JsonParser.parseString("[" + fit.requiredText("as") + "]"));
                        } else {
                            fit(fit, Arrays.copyOfRange(asked.requiredArray("rows"), from, to));
                        }
                        from = to;
                    }
                }
                default ->
                    assertThat(copies.remove(asked.requiredText("model"))).isNotNull();
            }
            return ok;
        }

        private void fit(Message fit, double[] rows) {
            fits.add(fit.requiredText("seed") + Arrays.toString(rows));
            copies.put(
                    fit.requiredText("as"),
                    Arrays.stream(rows).map(row -> y[(int) row]).average().orElseThrow());
            mostHeld = Math.max(mostHeld, copies.size());
        }
    }

    private static Message leaveOneOut() {
        return assess("models", "[{name: mine, refit: true}]")
                .with("estimators", JsonParser.parseString("[loo]"))
                .with("threads", 1);
    }

    /** Each copy predicts the mean of its rows, which is off by 4/3 of a row's distance from 3.5. */
    @Test
    void copiesAreFittedToTheRowsNamedAndReleased() throws IOException {
        Means host = new Means(new double[] {1, 2, 3, 8}, 3.5);
        assertThat(value(converse(leaveOneOut(), host))).isCloseTo(7.25 * 16 / 9, within(1e-12));
        assertThat(host.mostHeld).isEqualTo(1);
        assertThat(host.requests).doesNotContain("fit_all");
    }

    @Test
    void copiesThatAreFittedTogetherAreTheSameOnesAndFew() throws IOException {
        double[] y = IntStream.range(0, 150).asDoubleStream().toArray();
        Message request = leaveOneOut().with("x", y).with("y", y);
        Means alone = new Means(y, 74.5);
        double expected = value(converse(request, alone));
        for (int threads : new int[] {1, 3}) {
            Means together = new Means(y, 74.5);
            assertThat(value(converse(request.with("fits_at_once", 8).with("threads", threads), together)))
                    .isEqualTo(expected);
            assertThat(together.fits).containsExactlyInAnyOrderElementsOf(alone.fits);
            assertThat(together.requests).filteredOn("fit"::equals).hasSizeLessThan(40);
            assertThat(together.mostHeld).isBetween(7, 2 * 8 + threads);
        }
    }

    /** The model says 9, which no fit to the rows does. */
    @Test
    void onlyAHostThatKnowsTheCheckIsAskedForARefitOnAllRows() throws IOException {
        Message knowing = leaveOneOut().with("spelling", JsonParser.parseString("{refit-remedy: 'my words'}"));
        assertThat(warnings(converse(knowing, new Means(new double[] {1, 2, 3, 8}, 9)), "refit-differs"))
                .singleElement()
                .asString()
                .contains("my words");
        knowing.with("models", JsonParser.parseString("[{name: mine, refit: true, check: false}]"));
        for (Message request : List.of(leaveOneOut(), knowing)) {
            Means host = new Means(new double[] {1, 2, 3, 8}, 9);
            assertThat(warnings(converse(request, host), "refit-differs")).isEmpty();
            assertThat(host.fits).hasSize(4);
        }
    }

    /** The table is 1, 1, 3, 8, 8, 8, whose mean is 29/6. */
    @Test
    void countedRowsAreRefittedAsRepeatsOfTheHostsOwn() throws IOException {
        Message request = leaveOneOut().with("counts", new double[] {2, 0, 1, 3});
        double variance = (2 + 9 + 3 * 64) / 6.0 - 29.0 * 29 / 36;
        assertThat(value(converse(request, new Means(new double[] {1, 2, 3, 8}, 29.0 / 6))))
                .isCloseTo(variance * 36 / 25, within(1e-12));
    }

    @Test
    void theHostsWarningsGoWhereJavasGo() throws IOException {
        Message result = converse(assess("warnings", "[{code: weights-ignored, message: 'It had weights.'}]")
                .with("report", true));
        assertThat(warnings(result, "weights-ignored")).containsExactly("It had weights.");
        assertThat(result.field("details").orElseThrow().toString()).contains("weights-ignored", "It had weights.");
        assertThat(result.requiredText("report")).contains("It had weights.");
    }

    @Test
    void aFailedEstimatorCostsOnlyItsOwnFigures() throws IOException {
        Message result = converse(assess("estimators", "[loo, resubstitution]"));
        assertThat(value(result)).isEqualTo(4);
        assertThat(warnings(result, "not-estimated"))
                .singleElement()
                .asString()
                .contains("loo on the model mine", "refit");
        assertThat(figures(result, "estimator", "value", "error").get(0))
                .startsWith("loo null")
                .contains("refit");
    }

    @Test
    void aFailedModelCostsOnlyItsOwnFigures() throws IOException {
        Message result = converse(
                assess("models", "[{name: mine}, {spec: constant}]"),
                request -> new Message("error").with("message", "boom"));
        assertThat(value(result)).isCloseTo(7.25, within(1e-12));
        assertThat(warnings(result, "not-estimated")).singleElement().asString().contains("The model mine", "boom");
        assertThat(figures(result, "model", "error").get(0)).contains("mine", "boom");
    }

    @Test
    void aFailedMetricCostsOnlyItsOwnFigure() throws IOException {
        Message request = assess("target", "{name: y, labels: [a, b]}")
                .with("y", new double[] {0, 0, 0, 1})
                .with("metrics", JsonParser.parseString("[auc, accuracy]"));
        Message result = converse(
                request,
                asked -> asked.type().equals("predict")
                        ? new Message("ok").with("predictions", new double[asked.requiredArray("x").length])
                        : new Message("ok"));
        assertThat(warnings(result, "not-estimated")).singleElement().asString().contains("for the metric auc");
        List<String> rows = figures(result, "measure", "value", "error");
        assertThat(rows).startsWith("zero-one 0.25 null").endsWith("accuracy 0.75 null");
        assertThat(rows.get(1)).startsWith("auc null").contains("probabilities");
    }

    @Test
    void comparisonsAloneAreAnAnswerOnlyToAHostThatCanDoWithoutALead() throws IOException {
        UnaryOperator<Message> onlyOwnRows =
                asked -> Arrays.equals(asked.requiredArray("x"), new double[] {1.5, 2.25, 3.125, 4.75})
                        ? answer(asked)
                        : new Message("error").with("message", "a new point").with("id", 3);
        Message request = assess("estimators", "[]").with("x", new double[] {1.5, 2.25, 3.125, 4.75});
        assertThat(converse(request, onlyOwnRows).text("id")).contains("3");
        Message result = converse(request.with("lead_optional", true), onlyOwnRows);
        assertThat(result.field("lead")).isEmpty();
        assertThat(figures(result, "estimator", "measure", "error")).contains("resubstitution squared null");
        assertThat(warnings(result, "not-estimated")).singleElement().asString().contains("recommended", "a new point");
        assertThat(converse(assess("estimators", "[loo]").with("lead_optional", true))
                        .type())
                .isEqualTo("error");
    }

    @Test
    void badRequestsAreNamedAsBadInput() throws IOException {
        Map<String, Message> requests = Map.of(
                "a prepared table, not 'train'", new Message("train"),
                "Did you mean 'loo'?", assess("estimators", "[lou]"),
                "lacks 'name'", assess("models", "[{refit: true}]"),
                "has 3 numbers", assess().with("x", new double[3]));
        for (Map.Entry<String, Message> request : requests.entrySet()) {
            Message error = converse(request.getValue());
            assertThat(error.requiredText("message")).contains(request.getKey());
            assertThat(error.flag("bad_input")).isTrue();
        }
    }

    @Test
    void aSettingsOwnWordsComeBeforeThePatternsAndErrorsAreSpelledToo() throws IOException {
        Message request = assess("target", "{name: y, labels: [a, b, c]}")
                .with("y", new double[] {0, 1, 2, 2})
                .with("metrics", JsonParser.parseString("[sensitivity]"));
        assertThat(converse(request).requiredText("message")).contains("Name one with positive");
        request.with("spelling", JsonParser.parseString("{alone: '<{name}>', positive: 'pos_label='}"));
        assertThat(converse(request).requiredText("message")).contains("Name one with pos_label=");
    }

    @Test
    void pointsAreRoundedForAWholeColumnWithAWarning() throws IOException {
        Message request = assess("features", "[{name: x, whole: [0, 9]}]")
                .with("estimators", JsonParser.parseString("['bolstered(integrator=sobol(points=64))']"));
        List<Double> points = new ArrayList<>();
        Message result = converse(request, asked -> {
            Arrays.stream(asked.requiredArray("x")).forEach(points::add);
            return answer(asked);
        });
        assertThat(points).hasSizeGreaterThan(X.length).allMatch(x -> x == Math.rint(x) && x >= 0 && x <= 9);
        assertThat(warnings(result, "rounded-points"))
                .singleElement()
                .asString()
                .contains("whole numbers in x");
    }
}
