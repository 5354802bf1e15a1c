package org.genresub.simulation;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.plugin.Registry;
import org.genresub.core.support.Checks;
import org.genresub.simulation.internal.run.BuiltParts;
import org.genresub.simulation.internal.run.OrderedWork;
import org.genresub.simulation.internal.run.PreparedStudy;
import org.genresub.simulation.internal.run.StudyRun;
import org.genresub.simulation.internal.store.Manifest;
import org.genresub.simulation.internal.store.PluginHash;
import org.genresub.simulation.internal.store.RowOrder;
import org.genresub.simulation.internal.store.Shard;
import org.genresub.simulation.internal.store.WorkUnit;
import org.genresub.simulation.internal.summary.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Study}. It is immutable: each {@code with} method returns a changed copy.
 *
 * <p>All estimators see the same samples, as do scenarios with the same generator, and equal kernels and laws are fitted
 * once for each sample. Results are the same to the bit for any number of threads, shards or machines. A failure in one
 * replicate is recorded with its cause, and the run goes on.
 */
public final class Simulation {
    private final Study study;
    private Supplier<Registry> registry = Suppliers.memoize(Registry::load);
    private int threads = Runtime.getRuntime().availableProcessors();
    private Shard shard = Shard.WHOLE;
    private boolean commandsAllowed;
    private @Nullable Cluster cluster;
    private Progress progress = (done, all) -> {};

    private Simulation(Study study) {
        this.study = study;
    }

    /** Returns the simulation of a whole study on all cores, with the plugins on the class path. */
    public static Simulation of(Study study) {
        return new Simulation(study);
    }

    /** Returns this simulation with specs read by another registry. */
    public Simulation withRegistry(Registry plugins) {
        return changed(copy -> copy.registry = () -> plugins);
    }

    /** Returns this simulation on {@code count} threads. */
    public Simulation withThreads(int count) {
        return changed(copy -> copy.threads = Checks.atLeast("The number of threads", count, 1));
    }

    /** Returns one of {@code count} shares, counted from 1: the replicates index, index + count, and so on. */
    public Simulation withShard(int index, int count) {
        return changed(copy -> copy.shard = new Shard(index, count));
    }

    /** Returns this simulation with or without leave for a study file to start programs. A Java study needs none. */
    public Simulation withCommandsAllowed(boolean allowed) {
        return changed(copy -> copy.commandsAllowed = allowed);
    }

    /** Returns this simulation with its replicates computed elsewhere. */
    public Simulation withCluster(Cluster machines) {
        return changed(copy -> copy.cluster = machines);
    }

    /** Returns this simulation with a listener for its progress. */
    public Simulation withProgress(Progress listener) {
        return changed(copy -> copy.progress = listener);
    }

    /**
     * Runs the study in memory.
     *
     * @throws BadInputException if a spec is wrong
     */
    public StudyResult run() {
        List<Outcome> kept = new ArrayList<>();
        Tally tally = withPlan(plan -> newRun(plan)
                .inMemory(unit -> unit.stream()
                        .filter(outcome -> study.details().contains(outcome.estimator()))
                        .forEach(kept::add)));
        return new StudyResult(tally, kept::forEach);
    }

    /**
     * Runs the study into a folder, as {@code summary.csv}, {@code replicates.csv} and {@code manifest.json}. What an
     * earlier run of the same study left there is kept, and only the rest is computed: further replicates, and
     * estimators that the study has gained.
     *
     * @throws BadInputException if a spec is wrong, the folder holds something else, or another run is writing to it
     */
    public StudyResult run(Path folder) {
        return withPlan(plan -> StudyResult.inFolder(newRun(plan).into(folder), folder));
    }

    /** Returns the outcomes of one replicate of one scenario, both counted from 1, as a whole run gives them. */
    public List<Outcome> rerun(int scenario, int replicate) {
        Checks.atLeast("The replicate", replicate, 1);
        return withPlan(plan -> List.copyOf(plan.runAlone(scenario, replicate)));
    }

    /** Returns the outcomes of all scenarios in some replicates, computed on this machine. */
    public List<Outcome> compute(int... replicates) {
        return compute(replicates, List.copyOf(study.design.estimators().keySet()));
    }

    /**
     * Returns the outcomes of the estimators with these labels in some replicates, as a whole run gives them.
     *
     * @since 1.3.0
     */
    public List<Outcome> compute(int[] replicates, List<String> estimators) {
        estimators.forEach(label ->
                RowOrder.requireEstimator("", label, study.design.estimators().keySet()));
        Arrays.stream(replicates).forEach(replicate -> Checks.atLeast("The replicate", replicate, 1));
        return withPlan(plan -> {
            int each = plan.order.populations();
            List<Outcome> outcomes = new ArrayList<>();
            OrderedWork.run(
                    threads,
                    0,
                    (long) replicates.length * each,
                    piece -> plan.run(new WorkUnit(replicates[(int) (piece / each)], (int) (piece % each)), estimators),
                    outcomes::addAll);
            return Collections.unmodifiableList(outcomes);
        });
    }

    private StudyRun newRun(PreparedStudy plan) {
        return new StudyRun(
                plan,
                Manifest.of(
                        study, shard, plan.order, PluginHash.of(registry.get().pluginFiles())),
                threads,
                cluster,
                progress);
    }

    private <T> T withPlan(Function<PreparedStudy, T> work) {
        try (BuiltParts parts =
                new BuiltParts(registry.get().withFolder(study.folder()), commandsAllowed || study.file == null)) {
            return work.apply(new PreparedStudy(study.design, study.seed(), parts));
        }
    }

    private Simulation changed(Consumer<Simulation> change) {
        Simulation copy = new Simulation(study);
        copy.registry = registry;
        copy.threads = threads;
        copy.shard = shard;
        copy.commandsAllowed = commandsAllowed;
        copy.cluster = cluster;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }
}
