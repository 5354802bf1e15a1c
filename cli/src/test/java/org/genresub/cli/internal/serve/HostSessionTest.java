package org.genresub.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.worker.internal.Channel;
import org.genresub.predictors.worker.internal.Message;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plays the host. The packages' own tests, which .ci/clients runs, cover the rest. */
class HostSessionTest {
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
        Thread session = new Thread(() -> new HostSession(Registry::load, ended::countDown).run(host));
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
}
