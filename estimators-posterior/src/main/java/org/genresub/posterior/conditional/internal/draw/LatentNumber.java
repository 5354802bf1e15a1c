package org.genresub.posterior.conditional.internal.draw;

import java.io.Writer;
import java.util.function.DoubleUnaryOperator;
import org.genresub.posterior.conditional.internal.shape.Relation;
import org.genresub.posterior.conditional.internal.shape.Survey;
import org.genresub.posterior.conditional.internal.shape.Values;
import org.jspecify.annotations.Nullable;

/**
 * A number as its normal score. Where other columns nearly determine it, the score of its residual comes second, and
 * the number is rebuilt from them; its own score then serves where they have gaps.
 */
final class LatentNumber implements Latent {
    private final int column;
    private final Values values;
    private final @Nullable Relation relation;
    private final @Nullable Values residuals;

    LatentNumber(int column, Survey survey) {
        this.column = column;
        values = new Values(survey.rows().column(column), survey.weights());
        relation = survey.shape().numberRelations().get(column);
        residuals = relation == null || relation.isExact()
                ? null
                : new Values(relation.residuals(survey.rows()), survey.weights());
    }

    @Override
    public int width() {
        return residuals == null ? 1 : 2;
    }

    @Override
    public void read(double[] point, double[] latent, int at) {
        latent[at] = score(values, point[column]);
        if (relation != null && residuals != null) {
            latent[at + 1] = score(residuals, relation.residual(point));
        }
    }

    private static double score(Values of, double value) {
        return Double.isNaN(value) ? value : of.scoreOf(value);
    }

    @Override
    public Writer writer(RotationToNoise turn, int at) {
        DoubleUnaryOperator own = TurnedScores.toValues(values, turn, at);
        DoubleUnaryOperator residual = residuals == null ? score -> 0 : TurnedScores.toValues(residuals, turn, at + 1);
        int last = at + width() - 1;
        return (latent, point) -> {
            if (!Double.isNaN(point[column])) {
                double fitted = relation == null ? Double.NaN : relation.fitted(point);
                point[column] = Double.isNaN(fitted)
                        ? own.applyAsDouble(latent[at])
                        : values.allowed(fitted + residual.applyAsDouble(latent[last]));
            }
        };
    }
}
