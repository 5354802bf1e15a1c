package org.genresub.cli.internal.serve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Estimate;
import org.genresub.core.Learner;
import org.genresub.core.Metric;
import org.genresub.core.Predictor;
import org.genresub.core.Problem;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.ForwardingEstimator;
import org.genresub.core.support.ForwardingLearner;
import org.genresub.predictors.internal.select.Selection;
import org.jspecify.annotations.Nullable;

/** The best of the host's models, chosen anew in each fit. It notes which one is chosen on all rows. */
final class HostChoice extends ForwardingLearner {
    /** The spec that asks for it, among the models to choose from. */
    static final String SPEC = "select";

    private final Selection selection;
    private final List<String> labels;
    private final Map<String, String> chosen;
    private @Nullable Dataset whole;

    HostChoice(Selection selection, List<String> labels) {
        this(selection, labels, new LinkedHashMap<>());
    }

    private HostChoice(Selection selection, List<String> labels, Map<String, String> chosen) {
        super(selection);
        this.selection = selection;
        this.labels = labels;
        this.chosen = chosen;
    }

    String label() {
        return "the best of " + (labels.size() > 3 ? Words.count(labels.size(), "model") : Words.join(labels, "and"));
    }

    /** The label of the model that is chosen for each target. */
    Map<String, String> chosen() {
        return chosen;
    }

    @Override
    protected HostChoice around(Learner other) {
        return new HostChoice((Selection) other, labels, chosen);
    }

    @Override
    public Learner forSample(Dataset sample) {
        HostChoice ready = around(selection.forSample(sample));
        ready.whole = sample;
        return ready;
    }

    @Override
    public Predictor fit(Dataset sample, Context context) {
        Selection.Scored best = selection.choose(sample, context);
        if (sample.equals(whole)) {
            chosen.putIfAbsent(sample.targetName(), labels.get(best.candidate()));
        }
        return best.model();
    }

    /**
     * An estimator whose randomness is the same in every fit. The same rows then give the same choice, so that a near tie
     * is not taken for a refit that differs.
     */
    static final class Seeded extends ForwardingEstimator {
        private final long seed;

        Seeded(ErrorEstimator inner, long seed) {
            super(inner);
            this.seed = seed;
        }

        @Override
        public Estimate estimate(Problem problem, Context context) {
            return inner.estimate(problem, own(context));
        }

        @Override
        public Estimate estimate(Problem problem, Metric metric, Context context) {
            return inner.estimate(problem, metric, own(context));
        }

        private Context own(Context context) {
            return Context.seeded(seed)
                    .derive(SPEC)
                    .withWarningHandler(context::warn)
                    .withSharedWork();
        }
    }
}
