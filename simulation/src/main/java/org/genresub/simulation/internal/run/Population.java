package org.genresub.simulation.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.genresub.core.Context;
import org.genresub.core.DataGenerator;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.genresub.simulation.Outcome;

/**
 * One generator and the scenarios that share its samples. The random stream of a sample comes from the seed, the
 * generator's identity and the replicate, so no other scenario, model or estimator can change it.
 */
final class Population {
    private static final int PROBES = 10;

    final String identity;
    final Task task;
    final List<Trial> trials = new ArrayList<>();
    private final DataGenerator generator;

    private final Context root;

    Population(DataGenerator generator, String identity, long seed) {
        this.generator = generator;
        this.identity = identity;
        root = Context.seeded(seed).derive(generator.streamIdentity().orElse(identity));
        task = probeTask();
    }

    /** Draws one sample and runs the trials on it, with one store of shared work. */
    List<Outcome> run(int replicate, List<Trial> chosen) {
        Context context = root.derive(replicate).withSharedWork();
        List<Outcome> outcomes = new ArrayList<>();
        DataGenerator.Draw draw;
        try {
            draw = draw(replicate);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            chosen.forEach(
                    trial -> trial.failAll(replicate, "The generator failed: " + Failures.describe(e), outcomes));
            return outcomes;
        }
        chosen.forEach(trial -> trial.run(replicate, draw, generator.warnings(), context, outcomes));
        return outcomes;
    }

    private DataGenerator.Draw draw(int replicate) {
        return Objects.requireNonNull(
                generator.draw(root.derive(replicate).derive("sample").random()), "it drew null");
    }

    /** A generator that fails now and then is a matter for the results; one that always does is a mistake. */
    private Task probeTask() {
        for (int replicate = 1; ; replicate++) {
            try {
                return draw(replicate).sample().task();
            } catch (RuntimeException e) {
                if (replicate == PROBES) {
                    throw Failures.prefixed("The generator " + Words.clip(identity) + " cannot draw a sample: ", e);
                }
            }
        }
    }
}
