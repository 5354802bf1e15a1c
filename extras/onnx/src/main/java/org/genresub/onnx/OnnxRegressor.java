package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Predictor;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/** A model of a numeric target. */
final class OnnxRegressor implements Predictor {
    private final AttachedGraph model;
    private final String output;
    private final int targets;

    OnnxRegressor(AttachedGraph model, String output, int targets, Context context) {
        this.targets = targets;
        this.model = model;
        this.output = output;
        OutputValues trial = model.trial(List.of(output));
        String hint = " If the target holds classes, add " + Setting.of("task", "classification") + ".";
        if (trial.isText()) {
            throw model.graph.refusal("predicts labels, but the target is taken as a number." + hint);
        }
        if (trial.width() != targets) {
            throw new BadInputException(model.misshapen(output, trial, Words.count(targets, "number"))
                            .getMessage()
                    + hint);
        }
        if (trial.type() == OnnxJavaType.INT64
                && model.graph.outputsFrom(output).size() > 1) {
            context.warn(WarningCode.CLASSES_OR_NUMBERS.of(
                    model.graph.sentence("looks like a classifier, but the target is taken as a number." + hint)));
        }
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        return points.length == 0
                ? new double[0]
                : model.run(List.of(output), points, dimension, targets).numbers();
    }
}
