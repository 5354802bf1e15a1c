package org.genresub.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.plugin.Registry;
import org.genresub.simulation.Simulation;
import org.genresub.simulation.Study;
import org.genresub.simulation.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to a cluster of two executor processes, as a user would with spark-submit. */
class SparkIT {
    private static final Path SPARK_HOME = Path.of("target/spark-home").toAbsolutePath();
    private static final String JAVA = "JavaSerializer";
    private static final String KRYO = "KryoSerializer";
    private static final String STUDY = """
            format = 1
            generator = "subsample(file={data}, n={n})"
            [settings]
            data = ["my trees.csv", "bundled:penguins"]
            n = [12, 20]
            [models]
            linear = "polynomial(degree=1)"
            tree = "tree"
            [estimators]
            cv = "cv(folds=4)"
            mpe = "bolstered(kernel=mpe, integrator=auto(points=512))"
            fails = "posterior(law=bayes-polynomial(degree=3))"
            witness = "witness"
            """;

    @TempDir
    Path folder;

    @Test
    void executorsExtendAFolderToTheSummaryThatThreadsGive() throws Exception {
        Files.copy(Path.of("../../examples/data/trees.csv"), folder.resolve("my trees.csv"));
        Study study = Study.read(Files.writeString(folder.resolve("study.toml"), STUDY))
                .withSeed(7)
                .withDetails(List.of("mpe"));
        Registry registry = Registry.load(new WitnessPlugin());
        Simulation.of(study.withReplicates(14))
                .withRegistry(registry)
                .withThreads(2)
                .run(folder.resolve("threads"));

        Files.writeString(folder.resolve("study.toml"), STUDY.replace("cv = \"cv(folds=4)\"", ""));
        submit(JAVA, 0, "--replicates", "3");
        Files.writeString(folder.resolve("study.toml"), STUDY);
        long driver = submit(KRYO, 0, "--replicates", "14", "--details", "mpe");

        assertThat(folder.resolve("spark/summary.csv")).hasSameBinaryContentAs(folder.resolve("threads/summary.csv"));
        assertThat(StudyResult.read(folder.resolve("spark")).details(1, "mpe"))
                .noneMatch(outcome -> outcome.details().isEmpty())
                .isEqualTo(StudyResult.read(folder.resolve("threads")).details(1, "mpe"));
        assertThat(folder.resolve("spark/report.html")).isNotEmptyFile();
        List<Long> processes = Files.readAllLines(folder.resolve("spark/replicates.csv")).stream()
                .filter(line -> line.matches(".*,([4-9]|1\\d),witness,.*"))
                .map(line -> Long.valueOf(line.replaceFirst(".*pid (\\d+).*", "$1")))
                .distinct()
                .toList();
        assertThat(processes)
                .hasSize(2)
                .doesNotContain(driver, ProcessHandle.current().pid());

        submit(JAVA, 2, "--threads", "2");
        assertThat(folder.resolve("log")).content().contains("Leave out --threads");
    }

    /** Returns the driver's process id. */
    private long submit(String serializer, int status, String... options) throws Exception {
        Files.writeString(SPARK_HOME.resolve("RELEASE"), "Spark's jars, for a test\n");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                SPARK_HOME.resolve("jars") + File.separator + "*"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.cores.max=2",
                "--conf",
                "spark.serializer=org.apache.spark.serializer." + serializer,
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
                "--conf",
                "spark.genresub.replicatesPerTask=2",
                Path.of("target/genresub-spark.jar").toAbsolutePath().toString(),
                "simulate",
                "study.toml",
                "--out",
                "spark",
                "--seed",
                "7",
                "--plugin-path",
                plugin().toString()));
        command.addAll(List.of(options));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        SPARK_HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("Spark ended").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertThat(process.exitValue())
                .as(Files.readString(folder.resolve("log")))
                .isEqualTo(status);
        return process.pid();
    }

    /** A folder of classes, which neither the driver nor the executors have on their class path. */
    private Path plugin() throws IOException {
        Path classes = folder.resolve("plugin");
        String file = WitnessPlugin.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(classes.resolve(file).getParent());
        Files.copy(Path.of("target/test-classes", file), classes.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve(Plugin.class.getName()), WitnessPlugin.class.getName());
        return classes;
    }
}
