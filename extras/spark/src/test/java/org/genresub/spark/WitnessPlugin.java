package org.genresub.spark;

import org.genresub.core.Estimate;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;

/** An outside plugin whose estimator says in a warning which process ran it. */
public final class WitnessPlugin extends Plugin {
    @Override
    protected void define() {
        register(Kind.ESTIMATOR, "witness", "A random number").factory(args -> (problem, context) -> {
            context.warn("pid " + ProcessHandle.current().pid());
            return Estimate.of(
                    problem.sample().y(0) * context.derive("witness").random().nextDouble());
        });
    }
}
