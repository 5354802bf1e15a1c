package org.genresub.spark.internal;

import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.genresub.cli.internal.ClusterProvider;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Failures;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Study;
import org.jspecify.annotations.Nullable;

/** Turns each batch of replicates into one Spark job. The driver stores the rows, so a stopped run resumes as any does. */
final class SparkCluster implements ClusterProvider.Session {
    private static final String PER_TASK = "spark.genresub.replicatesPerTask";
    private static final int TASKS_PER_CORE = 2;

    private final Study study;
    private final List<Path> pluginPath;
    private final boolean commandsAllowed;
    private final SparkConf settings = new SparkConf();
    private final Shipment shipment = new Shipment();
    private @Nullable JavaSparkContext spark;
    private List<String> data = List.of();

    SparkCluster(Study study, List<Path> pluginPath, boolean commandsAllowed) {
        this.study = study;
        this.pluginPath = pluginPath;
        this.commandsAllowed = commandsAllowed;
    }

    @Override
    public int batchSize() {
        Integer perTask = Ints.tryParse(settings.get(PER_TASK, "4"));
        if (perTask == null || perTask < 1) {
            throw new BadInputException(PER_TASK + " must be a whole number, at least 1.");
        }
        return Ints.saturatedCast((long) perTask * tasks());
    }

    @Override
    public List<Outcome> compute(int[] replicates) {
        return compute(replicates, null);
    }

    @Override
    public List<Outcome> compute(int[] replicates, @Nullable List<String> estimators) {
        int slices = Math.min(replicates.length, tasks());
        ReplicateTask task = new ReplicateTask(
                study.toml().orElseThrow(),
                study.folder().toString(),
                study.seed(),
                data,
                study.details(),
                estimators,
                commandsAllowed);
        try {
            List<Outcome> outcomes = new ArrayList<>();
            for (byte[] bytes : spark().parallelize(Ints.asList(replicates), slices)
                    .mapPartitions(task)
                    .collect()) {
                outcomes.addAll(ReplicateTask.outcomes(bytes));
            }
            return outcomes;
        } catch (Exception e) { // Scala throws SparkException without declaring it.
            throw Failures.prefixed(
                    "The Spark job failed. The finished replicates are kept, for when its cause is mended: ", e);
        }
    }

    @Override
    public void close() {
        try (shipment) {
            if (spark != null) {
                spark.close();
            }
        }
    }

    private int tasks() {
        return TASKS_PER_CORE * spark().defaultParallelism();
    }

    /** Spark starts only when there is work, so that a wrong study or folder is refused at once. */
    private JavaSparkContext spark() {
        if (spark == null) {
            if (!settings.contains("spark.master")) {
                throw new BadInputException("Spark has no master. Start this jar with spark-submit --master URL.");
            }
            spark = new JavaSparkContext(settings.setIfMissing("spark.app.name", "genresub " + study.name()));
            shipment.sendPlugins(spark, pluginPath);
            data = shipment.sendData(spark, study.data());
        }
        return spark;
    }
}
