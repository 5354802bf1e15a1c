package org.genresub.predictors.worker.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.GenresubException;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.predictors.command.internal.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("process")
class WorkerModelTest {
    private static final Dataset SAMPLE = Dataset.of(new double[][] {{1}, {2}, {3}, {4}}, new double[] {1, 2, 4, 8});
    private static final Context CONTEXT = Context.seeded(1);
    private static final double[] POINT = {0};

    private static WorkerModel worker(String fault, boolean refit) {
        return new WorkerModel(command(fault), Path.of(""), Duration.ofMinutes(2), refit);
    }

    private static List<String> command(String fault) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                MeanWorker.class.getName(),
                fault);
    }

    private static double prediction(Learner learner, Dataset rows) {
        return learner.fit(rows, CONTEXT).predict(POINT);
    }

    @Test
    void theSavedModelAnswersForItsTableAndCopiesForOtherRows() {
        try (WorkerModel worker = worker("none", true)) {
            Learner learner = worker.forSample(SAMPLE);
            assertThat(prediction(learner, SAMPLE)).isEqualTo(100);
            Predictor first = learner.fit(SAMPLE.select(0, 1), CONTEXT);
            Predictor second = learner.fit(SAMPLE.select(2, 3), CONTEXT);
            assertThat(new double[] {first.predict(POINT), second.predict(POINT), first.predict(POINT)})
                    .containsExactly(1.5, 6, 1.5);

            double[] onThreads = new double[40];
            CONTEXT.withThreads(4).forEach(40, k -> onThreads[k] = prediction(learner, SAMPLE.select(k % 4)));
            assertThat(onThreads)
                    .containsExactly(IntStream.range(0, 40)
                            .mapToDouble(k -> 1 << (k % 4))
                            .toArray());
        }
    }

    @Test
    void newTargetsReachTheWorker() {
        try (WorkerModel worker = worker("none", true)) {
            RemoteLearner learner = (RemoteLearner) worker.forSample(SAMPLE);
            assertThat(prediction(learner, SAMPLE.withTargets(1, 2, 4, 9))).isEqualTo(4);
            assertThat(prediction(learner.trusted().forSample(SAMPLE), SAMPLE.withTargets(1, 2, 4, 13)))
                    .isEqualTo(5);
        }
    }

    /** Its first entry is as it was, and the protocol can send the rows of several targets only as positions. */
    @Test
    void aVectorWithANewSecondEntryIsRefused() {
        List<WireTable> tables = WireTable.read(new Message("assess")
                .with("features", JsonParser.parseString("[{name: x}]"))
                .with("targets", JsonParser.parseString("[{name: a}, {name: b}]"))
                .with("x", new double[] {1, 2})
                .with("y", new double[] {3, 4, 5, 6}));
        Dataset joint = Dataset.joint(tables.stream().map(WireTable::sample).toList());
        WorkerProcess process =
                new WorkerProcess(new Program("worker", command("none"), Path.of(""), Duration.ofMinutes(2)));
        try {
            Peer peer = process.greet();
            peer.ask(WireTable.of(tables.get(0).sample()).declaration(), "Loading the model");
            RemoteLearner learner = new RemoteLearner(new RemoteCopies(peer, 0, 1), tables, true, List.of());
            for (Learner each : List.of(learner, learner.trusted())) {
                assertThatCode(() -> each.fit(joint.withTargets(3, 5, 4, 6), CONTEXT))
                        .doesNotThrowAnyException();
                assertThatThrownBy(() -> each.fit(joint.withTargets(3, 5, 4, 7), CONTEXT))
                        .hasMessageContaining("only to the table's own rows");
            }
        } finally {
            process.close();
        }
    }

    @Test
    void aStudyRefitsForEverySample() {
        try (WorkerModel worker = worker("none", true)) {
            assertThat(prediction(worker, SAMPLE)).isEqualTo(3.75);
            assertThat(prediction(worker, Dataset.of(new double[][] {{1}, {2}}, new double[] {10, 20})))
                    .isEqualTo(15);
        }
    }

    @Test
    void copiesDoNotPileUp() {
        try (WorkerModel worker = worker("count", true)) {
            Learner learner = worker.forSample(SAMPLE);
            for (int k = 0; k < 20; k++) {
                assertThat(prediction(learner, SAMPLE.select(k % 4)))
                        .as("the saved model and one copy")
                        .isEqualTo(2);
            }
        }
    }

    @Test
    void eitherSideCanForbidRefits() {
        try (WorkerModel forbidden = worker("none", false);
                WorkerModel unable = worker("fixed", true)) {
            assertThat(forbidden.canRefit()).isFalse();
            assertThat(prediction(forbidden, SAMPLE)).isEqualTo(100);
            assertThat(unable.forSample(SAMPLE).canRefit()).isFalse();
            assertThatThrownBy(() -> unable.fit(SAMPLE, CONTEXT)).hasMessageContaining("refit=false");
        }
    }

    @Test
    void closingEndsTheProcess() {
        Predictor model;
        ProcessHandle process;
        try (WorkerModel worker = worker("pid", true)) {
            model = worker.forSample(SAMPLE).fit(SAMPLE, CONTEXT);
            process = ProcessHandle.of((long) model.predict(POINT)).orElseThrow();
        }
        assertThat(process.isAlive()).isFalse();
        assertThatThrownBy(() -> model.predict(POINT)).hasMessageContaining("closed");
    }

    @Test
    void faultsAreExplained() {
        Map<String, List<String>> expected = Map.of(
                "future", List.of("speaks protocol 2"),
                "crash", List.of("ended with exit status 1", "out of luck"),
                "raise", List.of("Predicting failed: KeyError: x.", "line 7 of model.py"));
        expected.forEach((fault, parts) -> {
            try (WorkerModel worker = worker(fault, true)) {
                assertThatThrownBy(() -> prediction(worker.forSample(SAMPLE), SAMPLE))
                        .isInstanceOf(GenresubException.class)
                        .hasMessageContainingAll(parts.toArray(String[]::new));
            }
        });
        try (WorkerModel worker =
                new WorkerModel(List.of("no-such-worker"), Path.of(""), Duration.ofSeconds(1), true)) {
            assertThatThrownBy(() -> worker.forSample(SAMPLE))
                    .hasMessageContaining("'no-such-worker' cannot be started");
        }
    }

    @Test
    void aSilentWorkerIsStoppedAtTheTimeLimit() {
        try (WorkerModel worker = new WorkerModel(command("hang"), Path.of(""), Duration.ofMillis(200), true)) {
            assertThatThrownBy(() -> prediction(worker.forSample(SAMPLE), SAMPLE))
                    .hasMessageContaining("within 0.2 s");
        }
    }

    @Test
    void anInterruptEndsTheWait() {
        try (WorkerModel worker = worker("hang", true)) {
            Learner learner = worker.forSample(SAMPLE);
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> prediction(learner, SAMPLE)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
