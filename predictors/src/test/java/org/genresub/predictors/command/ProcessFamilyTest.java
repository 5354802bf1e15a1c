package org.genresub.predictors.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The program starts a child that sleeps for ten minutes and holds its pipes. Neither may outlive the call. */
@Timeout(120)
@Tag("process")
class ProcessFamilyTest {
    @TempDir
    Path folder;

    private static double ask(Path pids, String ending, Duration timeout) {
        return CommandModel.of(Child.command("parent", pids.toString(), ending))
                .withTimeout(timeout)
                .fit(Dataset.of(new double[][] {{1}}, new double[] {1}), Context.seeded(1))
                .predict(new double[] {1});
    }

    /** A Java program that waits for a hanging model. */
    public static final class Host {
        private Host() {}

        public static void main(String[] args) {
            System.out.println(ask(Path.of(args[0]), "hang", Duration.ofMinutes(2)));
        }
    }

    @Test
    void aHangEndsAtTheTimeLimit() throws IOException {
        assertThatThrownBy(() -> ask(pids(), "hang", Duration.ofSeconds(4)))
                .hasMessageContainingAll("time limit of 4 s", "0 predictions for 1 row", "timeout=")
                .hasMessageEndingWith("waiting for the licence server");
        assertThat(running()).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOrphanIsFoundAfterSuccess() throws IOException {
        assertThat(ask(pids(), "0", CommandModel.DEFAULT_TIMEOUT)).isEqualTo(7);
        assertThat(running()).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOrphanIsFoundAfterACrash() throws IOException {
        assertThatThrownBy(() -> ask(pids(), "9", CommandModel.DEFAULT_TIMEOUT)).hasMessageContaining("exit status 9");
        assertThat(running()).isEmpty();
    }

    @Test
    void anInterruptStopsBoth() throws Exception {
        FutureTask<Double> call = new FutureTask<>(() -> ask(pids(), "hang", CommandModel.DEFAULT_TIMEOUT));
        Thread caller = new Thread(call);
        caller.start();
        awaitBoth();
        caller.interrupt();
        assertThatThrownBy(call::get).hasCauseInstanceOf(CancellationException.class);
        assertThat(running()).isEmpty();
    }

    /** Java handles SIGTERM as it does Ctrl-C. Windows has no such signal to send. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalToJavaStopsBothWithoutAnError() throws Exception {
        List<String> command = new ArrayList<>(Child.java(System.getProperty("java.class.path"), Host.class));
        command.add(pids().toString());
        Path log = folder.resolve("log");
        Process host = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            awaitBoth();
        } finally {
            host.destroy();
        }
        host.waitFor();
        assertThat(running()).isEmpty();
        assertThat(Files.readString(log)).doesNotContain("Exception");
    }

    private Path pids() {
        return folder.resolve("pids");
    }

    private void awaitBoth() throws IOException, InterruptedException {
        while (!Files.exists(pids())) {
            Thread.sleep(20);
        }
        assertThat(running()).hasSize(2);
    }

    private List<ProcessHandle> running() throws IOException {
        return Files.readAllLines(pids()).stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(process -> process.info().command().isPresent())
                .toList();
    }
}
