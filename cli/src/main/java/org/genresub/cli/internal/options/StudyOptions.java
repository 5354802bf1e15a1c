package org.genresub.cli.internal.options;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.simulation.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study to run, and the changes to it. */
public final class StudyOptions {
    public static final String BASELINE = "Gives each other estimator's RMSE over this one's, with an interval.";

    @Parameters(
            index = "0",
            paramLabel = "STUDY",
            description = "A TOML study file, or the name of a bundled study; 'genresub study' lists those.")
    private String name = "";

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "Samples for each scenario. More extend a finished folder.")
    private @Nullable Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the study's seed.")
    private @Nullable Long seed;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Replaces the study's data files. The last column is the target. Repeatable.")
    private List<String> data = new ArrayList<>();

    @Option(names = "--baseline", paramLabel = "LABEL", description = BASELINE)
    private @Nullable String baseline;

    @Option(
            names = "--details",
            paramLabel = "LABEL",
            description = "Keeps this estimator's numeric details for each replicate. Repeatable.")
    private List<String> details = new ArrayList<>();

    @Option(names = "--allow-commands", description = "Lets the study file start programs.")
    private boolean commandsAllowed;

    public boolean commandsAllowed() {
        return commandsAllowed;
    }

    public Study study() {
        Study study = named().withDetails(details);
        if (baseline != null) {
            study = study.withBaseline(baseline);
        }
        if (replicates != null) {
            study = study.withReplicates(Checks.atLeast("--replicates", replicates, 1));
        }
        if (seed != null) {
            study = study.withSeed(seed);
        }
        return data.isEmpty() ? study : study.withData(data);
    }

    /** A bundled name always means the bundled study, so that a folder of results called "paper" cannot hide it. */
    private Study named() {
        if (Study.bundledNames().contains(name)) {
            return Study.bundled(name);
        }
        if (!new File(name).exists()) {
            throw new BadInputException("There is no study file or bundled study '" + Words.clip(name) + "'."
                    + Words.suggest(name, Study.bundledNames()) + " The bundled ones are "
                    + Words.join(Study.bundledNames(), "and") + ".");
        }
        return Study.read(Path.of(name));
    }
}
