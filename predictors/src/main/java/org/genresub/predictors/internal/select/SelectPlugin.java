package org.genresub.predictors.internal.select;

import java.util.List;
import java.util.Optional;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Loss;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Registers the models that make a choice in each fit. */
public final class SelectPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<List<Learner>> candidates = Parameter.part(
                        "candidates", "the models to choose from; the first wins a tie", Kind.MODEL)
                .list();
        Parameter<ErrorEstimator> by =
                Parameter.part("by", "the estimator of each candidate's error", Kind.ESTIMATOR, "cv");
        Parameter<Loss> loss = Parameter.part("loss", "the loss by which they are compared", Kind.LOSS, "squared")
                .forClasses("zero-one");
        register(Kind.MODEL, "select", "The candidate with the lowest estimated error, chosen anew in each fit")
                .parameters(candidates, by, loss)
                .factory(args -> new Selection(args.get(candidates), args.get(by), args.get(loss), Optional.empty()));

        Parameter<Integer> k =
                Parameter.integer("k", "how many columns are kept").atLeast(1).withDefault(10);
        Parameter<Learner> model = Parameter.part("model", "what is fitted to them", Kind.MODEL, "polynomial(degree=1)")
                .forClasses("logistic");
        register(
                        Kind.MODEL,
                        "best-columns",
                        "A model of the columns that correlate most with the target, chosen anew in each fit")
                .parameters(k, model)
                .factory(args -> new BestColumns(args.get(k), args.get(model)));
    }
}
