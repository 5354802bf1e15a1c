package org.example;

import java.util.Arrays;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Plugin;
import org.genresub.core.support.Gaps;
import org.genresub.core.support.LeastSquares;

/** Least squares that never predicts outside the range of the sample's targets. */
public final class ClippedLinePlugin extends Plugin {
    @Override
    protected void define() {
        register(Kind.MODEL, "clipped-line", "A linear model, kept within the range of the targets")
                .onlyFor(Task.REGRESSION)
                .factory(args -> Gaps.filledFor(new ClippedLine()));
    }

    private record ClippedLine() implements Learner {
        @Override
        public Predictor fit(Dataset sample, Context context) {
            LeastSquares line = LeastSquares.linear(sample);
            var range = Arrays.stream(sample.targets()).summaryStatistics();
            return x -> Math.max(range.getMin(), Math.min(range.getMax(), line.predict(x)));
        }

        /** LeastSquares honours weights, and Gaps.filledFor adds GAPS. */
        @Override
        public boolean handles(Trait trait) {
            return trait == Trait.WEIGHTS;
        }
    }
}
