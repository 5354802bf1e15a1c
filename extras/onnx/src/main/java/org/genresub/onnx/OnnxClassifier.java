package org.genresub.onnx;

import ai.onnxruntime.OnnxJavaType;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.genresub.core.Context;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.Predictor;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.jspecify.annotations.Nullable;

/** A model of classes. Its output holds labels or indices, which probabilities may follow, or else scores. Scores come in one output, or in one for each class. */
final class OnnxClassifier implements Predictor {
    private final AttachedGraph model;
    private final String output;
    private final boolean givesLabels;
    private final ClassOrder order;
    private final List<String> scoreOutputs;
    private final int scoreWidth;
    private final @Nullable Scores scores;

    OnnxClassifier(AttachedGraph model, String output, List<String> classes, List<String> givenOrder, Context context) {
        this.model = model;
        this.output = output;
        List<String> outputs = model.graph.outputsFrom(output);
        boolean sharesFirst = areColumns(model, outputs, classes.size())
                && new Scores(model.trial(outputs), classes.size()).areProbabilities();
        OutputValues trial = model.trial(sharesFirst ? outputs : List.of(output));
        boolean fits = Scores.fit(trial, classes.size());
        double[] classNumbers =
                classes.stream().mapToDouble(FeatureValues::asNumber).toArray();
        givesLabels = trial.width() == 1
                && (!fits
                        || Arrays.stream(trial.numbers())
                                .allMatch(value -> value == Math.rint(value) || Doubles.contains(classNumbers, value)));
        if (!givesLabels && !fits) {
            throw model.misshapen(
                    output, trial, "a label, an index, or a score for each of the " + classes.size() + " classes");
        }
        List<String> rest = givesLabels ? outputs.subList(1, outputs.size()) : outputs;
        boolean columns = givesLabels ? areColumns(model, rest, classes.size()) : sharesFirst;
        scoreOutputs = columns ? rest : rest.stream().limit(1).toList();
        OutputValues scored = givesLabels && !scoreOutputs.isEmpty() ? model.trial(scoreOutputs) : trial;
        scoreWidth = scored.width();
        Set<String> labels = new HashSet<>(scoreWidth == classes.size() ? scored.keys() : List.of());
        IntStream.range(0, givesLabels ? trial.rows() : 0).forEach(row -> labels.add(trial.label(row)));
        order = new ClassOrder(
                model.graph,
                classes,
                givenOrder,
                labels,
                trial.type() == OnnxJavaType.STRING,
                givesLabels && areIndicesOf(trial, scored, classes.size()));
        labels.stream().sorted().forEach(order::ofLabel);
        if (givenOrder.isEmpty() && labels.stream().anyMatch(order::namesAnotherClass)) {
            context.warn(WarningCode.INDICES_ASSUMED.of(
                    model.graph.sentence("gives whole numbers that are taken for indices from 0 into the classes "
                            + Words.join(classes, "and")
                            + ", and not for those classes themselves. To confirm that, list them with classes=[…].")));
        }
        scores = scoreOutputs.isEmpty() ? null : usable(scored, context);
    }

    /** Whether there is one of these outputs for each class, with a number for each row. */
    private static boolean areColumns(AttachedGraph model, List<String> outputs, int classes) {
        return outputs.size() == classes && model.trial(outputs).width() == classes;
    }

    private static boolean areIndicesOf(OutputValues labels, OutputValues scored, int classes) {
        return !labels.isText()
                && !scored.isText()
                && scored.width() == classes
                && scored.keys().isEmpty()
                && IntStream.range(0, labels.rows())
                        .allMatch(row -> labels.numbers()[row] == Scores.highest(scored.numbers(), row, classes));
    }

    /** Scores beside a label may be a support vector machine's margins. Scores alone are what a network ends in. */
    private @Nullable Scores usable(OutputValues scored, Context context) {
        Scores found = Scores.fit(scored, order.size()) ? new Scores(scored, order.size()) : null;
        if (found != null && found.areProbabilities()) {
            return found;
        }
        String sentence = model.graph.sentence("has values in '" + String.join("', '", scoreOutputs)
                + "' that are not probabilities of the " + order.size() + " classes. ");
        context.warn(
                givesLabels
                        ? WarningCode.SCORES_NOT_USED.of(sentence + "They are not used.")
                        : WarningCode.SCORES_AS_LOGITS.of(
                                sentence
                                        + "The highest score gives the class. Where probabilities are needed, the scores are taken for logits."));
        return givesLabels ? null : found;
    }

    @Override
    public double predict(double[] x) {
        return predictAll(x, x.length)[0];
    }

    @Override
    public double[] predictAll(double[] points, int dimension) {
        double[] predictions = new double[points.length / dimension];
        if (!givesLabels) {
            double[] probabilities = probabilities(points, dimension).orElseThrow();
            Arrays.setAll(predictions, row -> Scores.highest(probabilities, row, order.size()));
        } else if (points.length > 0) {
            OutputValues labels = model.run(List.of(output), points, dimension, 1);
            Arrays.setAll(predictions, row -> order.ofLabel(labels.label(row)));
        }
        return predictions;
    }

    @Override
    public Optional<double[]> probabilities(double[] points, int dimension) {
        if (scores == null || points.length == 0) {
            return scores == null ? Optional.empty() : Optional.of(new double[0]);
        }
        OutputValues scored = model.run(scoreOutputs, points, dimension, scoreWidth);
        return Optional.of(scores.probabilities(scored, order.ofColumns(scored.keys())));
    }

    @Override
    public Optional<FittedLaw> law() {
        return scores == null
                ? Optional.empty()
                : Optional.of(
                        x -> Distribution.ofClasses(probabilities(x, x.length).orElseThrow()));
    }
}
