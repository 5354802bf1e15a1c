package org.genresub.report.internal.assessment;

import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.EstimatorResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.assessment.internal.result.TargetResult.RealRows;
import org.genresub.core.Estimate;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.warning.WarningCode;

/**
 * Real rows that a plot is made of.
 *
 * @param name says in a few words which they are
 * @param widening the factor on their standard errors, as in the figures' intervals
 */
record ShownRows(WeightedRows rows, String name, double widening) {
    /** Every answer at the rows behind the leading figures if those are real, or else at any that were held out. */
    static ShownRows answers(TargetResult target, RealRows real, Optional<EstimatorResult> lead) {
        return Stream.concat(
                        lead.filter(one -> one.isBlend() && one.testsRealRows()).stream(),
                        holder(target, real).stream())
                .flatMap(one -> one.rows().map(rows -> of(target, one, rows)).stream())
                .findFirst()
                .orElseGet(() -> own(real));
    }

    /** Each row once with its mean answer, in the order of the losses that were kept. */
    static ShownRows means(TargetResult target, RealRows real) {
        return holder(target, real).map(one -> of(target, one, real.fairest())).orElseGet(() -> own(real));
    }

    private static Optional<EstimatorResult> holder(TargetResult target, RealRows real) {
        return target.estimators().stream()
                .filter(one -> real.heldOutBy().equals(Optional.of(one.label())))
                .findFirst();
    }

    private static ShownRows of(TargetResult target, EstimatorResult source, WeightedRows rows) {
        if (source.isTest()) {
            return WarningCode.OWN_ROWS.isIn(target.warnings())
                    ? own(target.predictions().value().orElseThrow())
                    : new ShownRows(rows, "rows that the model has never seen", 1);
        }
        String label =
                !source.isBlend() ? source.label() : source.share(Estimate.Rows.HELD_OUT) > 0 ? "cv" : "stand-in";
        return new ShownRows(rows, "held-out predictions of " + label, HeldOutEstimates.WIDENING);
    }

    private static ShownRows own(RealRows real) {
        return new ShownRows(real.own(), "the model's own rows, which flatter it", 1);
    }
}
