package org.example;

import org.genresub.core.Context;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.Problem;
import org.genresub.core.Warning;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.support.ForwardingEstimator;

/** Another estimator, with a warning where its figure is many times the training error. */
public final class WatchedPlugin extends Plugin {
    @Override
    protected void define() {
        var inner = Parameter.part("estimator", "the estimator to watch", Kind.ESTIMATOR, "cv");
        register(Kind.ESTIMATOR, "watched", "Another estimator, with a warning of overfitting")
                .parameters(inner)
                .factory(args -> new Watched(args.get(inner)));
    }

    private static final class Watched extends ForwardingEstimator {
        Watched(ErrorEstimator inner) {
            super(inner);
        }

        @Override
        public Estimate estimate(Problem problem, Context context) {
            Estimate estimate = inner.estimate(problem, context);
            Estimate training = GeneralizedResubstitution.resubstitution().estimate(problem, context);
            if (estimate.value() > 3 * training.value()) {
                context.warn(new Warning("overfitted", "The estimate is over three times the training error."));
            }
            return estimate;
        }
    }
}
