package org.genresub.predictors.worker.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Trait;
import org.genresub.predictors.command.internal.Program;

/** The model {@code worker}: a program that is started once and answers the protocol's requests until it is closed. */
final class WorkerModel implements Learner, AutoCloseable {
    private final Program program;
    private final boolean refit;
    private final List<WorkerProcess> processes = new ArrayList<>();
    private final Map<List<Object>, Learner> byColumns = new HashMap<>();

    WorkerModel(List<String> words, Path folder, Duration timeout, boolean refit) {
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw new BadInputException(
                    "The command is empty. Name a program, as in worker(run=\"python3 -m genresub.worker model.joblib\").");
        }
        program = new Program("worker", words, folder, timeout);
        this.refit = refit;
    }

    @Override
    public Learner forSample(Dataset sample) {
        return start(sample, true).forSample(sample);
    }

    /** For samples that the saved model was not trained on, as in a study. Those with equal columns share a worker. */
    @Override
    public Predictor fit(Dataset sample, Context context) {
        Learner learner = sharedFor(sample);
        if (refit && !learner.canRefit()) {
            throw new BadInputException(
                    "The worker cannot refit its model. To use the model as it is, write worker(run=…, refit=false).");
        }
        return learner.fit(sample, context);
    }

    @Override
    public boolean canRefit() {
        return refit;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.GAPS || trait == Trait.WEIGHTS;
    }

    @Override
    public synchronized void close() {
        processes.forEach(WorkerProcess::close);
        processes.clear();
    }

    private synchronized Learner sharedFor(Dataset sample) {
        return byColumns.computeIfAbsent(
                List.of(sample.features(), sample.targetName(), sample.classes()), columns -> start(sample, false));
    }

    private synchronized Learner start(Dataset sample, boolean trained) {
        WireTable table = WireTable.of(sample);
        WorkerProcess process = new WorkerProcess(program);
        try {
            Peer peer = process.greet();
            Message reply =
                    peer.ask(table.declaration().with("trained", trained).with("refit", refit), "Loading the model");
            processes.add(process);
            return new RemoteLearner(
                    new RemoteCopies(peer, 0, 1), List.of(table), refit && reply.flag("refit"), reply.warnings());
        } catch (RuntimeException e) {
            process.close();
            throw e;
        }
    }
}
