package org.genresub.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.genresub.core.BadInputException;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.plugin.Registry;

/** Small studies and a way to stop one. */
final class Studies {
    static final Registry REGISTRY = Registry.load();

    /** An estimator with every kind of row: intervals, warnings, failures, and text that needs quotes. */
    static final ErrorEstimator MOODY = (problem, context) -> {
        double u = context.derive("mood").random().nextDouble();
        if (u < 0.2) {
            throw new BadInputException("Too low, \"größe\"\n" + u);
        }
        if (u > 0.7) {
            context.warn("High at " + u + ".");
            context.warn("Also; this, too.");
        }
        return Estimate.of(u).withInterval(new Interval(u / 4, 2 * u, 0.9));
    };

    private Studies() {}

    /** Two populations of two scenarios each, whose scenarios are not next to each other. */
    static StudyBuilder small() {
        return Study.builder()
                .setting("p", 1, 2)
                .setting("n", 8, 12)
                .generator("polynomial(n={n}, degree=2, sigma=0.5)")
                .model("polynomial(degree={p})")
                .estimator("chi", "bolstered(kernel=chi)")
                .estimator("möody, \"x\"", MOODY)
                .replicates(6);
    }

    static Simulation simulate(Study study) {
        return Simulation.of(study).withRegistry(REGISTRY).withThreads(1);
    }

    static Simulation simulate(StudyBuilder study) {
        return simulate(study.build());
    }

    static void stopAfter(long samples, Simulation simulation, Path folder) {
        Progress stopper = (done, all) -> {
            if (done == samples) {
                throw new IllegalStateException("stopped");
            }
        };
        assertThatThrownBy(() -> simulation.withProgress(stopper).run(folder)).hasMessage("stopped");
    }

    static void assertSameResults(Path folder, Path expected) {
        for (String file : List.of("summary.csv", "replicates.csv", "manifest.json")) {
            assertThat(folder.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
        }
    }

    static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }

    /** A summary as genresub 1.0.0 wrote it. */
    static String withoutLaterColumns(String csv) {
        return csv.replaceAll("(?m)(,[^,\n]*){2}$", "");
    }
}
