package org.example;

import java.util.Optional;
import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Trait;
import org.genresub.core.Warning;
import org.genresub.core.WeightedRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Another estimator, with a warning where its figure is many times the training error. */
public final class WatchedPlugin extends Plugin {
    @Override
    protected void define() {
        var inner = Parameter.part("estimator", "the estimator to watch", Kind.ESTIMATOR, "cv");
        register(Kind.ESTIMATOR, "watched", "Another estimator, with a warning of overfitting")
                .parameters(inner)
                .factory(args -> new Watched(args.get(inner)));
    }

    private record Watched(ErrorEstimator inner) implements ErrorEstimator {
        @Override
        public Estimate estimate(Problem problem, Context context) {
            Estimate estimate = inner.estimate(problem, context);
            Estimate training = GeneralizedResubstitution.resubstitution().estimate(problem, context);
            if (estimate.value() > 3 * training.value()) {
                context.warn(new Warning("overfitted", "The estimate is over three times the training error."));
            }
            return estimate;
        }

        @Override
        public Estimate estimate(Problem problem, Metric metric, Context context) {
            return inner.estimate(problem, metric, context);
        }

        @Override
        public boolean refits() {
            return inner.refits();
        }

        @Override
        public boolean handles(Trait trait) {
            return inner.handles(trait);
        }

        @Override
        public Optional<WeightedRows> rows(Problem problem, Context context) {
            return inner.rows(problem, context);
        }
    }
}
