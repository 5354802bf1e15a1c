package org.genresub.standin.internal;

import java.util.List;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Splitter;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;
import org.genresub.standin.internal.bank.StandInBank;

/** Registers the estimator {@code stand-in}. */
public final class StandInPlugin extends Plugin {
    @Override
    protected void define() {
        Parameter<List<Learner>> learners = Parameter.parts(
                        "learners", "models that serve as stand-ins", Kind.MODEL, forests("share=0.33"))
                .forClasses(forests("features=auto"));
        Parameter<Boolean> builtIn = Parameter.flag(
                        "built-in", "whether ridge, kernel ridge, logistic regression and neighbours join them")
                .withDefault(true);
        Parameter<Integer> columns = Parameter.integer("columns", "the learners see at most so many, chosen at random")
                .atLeast(1)
                .withDefault(1000);
        Parameter<Splitter> splitter = Parameter.part(
                "splitter", "how rows are held out where that is not done one at a time", Kind.SPLITTER, "k-fold");
        Parameter<ErrorEstimator> draws = Parameter.part(
                "draws", "the estimator at whose rows the model is compared with them", Kind.ESTIMATOR, "conditional");

        register(
                        Kind.ESTIMATOR,
                        "stand-in",
                        "Cross-validates cheap learners that mimic the model; has an interval and never refits")
                .parameters(learners, builtIn, columns, splitter, draws)
                .factory(args -> new StandInEstimator(
                        args.get(draws),
                        new StandInBank.Settings(
                                args.get(builtIn), args.get(learners), args.get(columns), args.get(splitter))));
    }

    /** Deep trees that try all columns, deep ones that try as few as most libraries' do, and shallower ones. */
    private static String forests(String few) {
        return "[forest(trees=120, share=1), forest(trees=120, " + few + "), forest(trees=60, min-leaf=5, share=1)]";
    }
}
