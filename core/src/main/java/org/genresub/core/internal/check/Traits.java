package org.genresub.core.internal.check;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Setting;

/** Refuses a part that would ignore something that the sample has. */
public final class Traits {
    /** An estimator that lacks one of these is refused. Without the others it still runs. */
    private static final Trait[] BINDING = {Trait.WEIGHTS, Trait.GAPS, Trait.TIMES, Trait.VECTOR_TARGET};

    private Traits() {}

    /** A part that was compiled before a trait existed may have a switch that fails on it, and that is a no. */
    public static boolean declares(Predicate<Trait> handles, Trait trait) {
        try {
            return handles.test(trait);
        } catch (IncompatibleClassChangeError | RuntimeException unknownTrait) {
            return false;
        }
    }

    public static void requireOfLearner(Learner learner, Dataset sample) {
        require("This model", learner::handles, sample, Trait.GAPS);
        if (learner.canRefit()) {
            require("This model", learner::handles, sample, Trait.WEIGHTS);
        } else {
            require("This model", learner::handles, sample, Trait.VECTOR_TARGET);
        }
    }

    public static void require(ErrorEstimator estimator, Dataset sample) {
        require("This estimator", estimator::handles, sample, BINDING);
    }

    public static void require(String part, Predicate<Trait> handles, Dataset sample, Trait... asked) {
        for (Trait trait : asked) {
            if (sample.has(trait) && !handles.test(trait)) {
                throw new BadInputException(
                        part + " cannot handle " + words(trait) + ". Choose another, or " + mend(trait) + ".");
            }
        }
    }

    /** The first trait of the sample for which the estimator would be refused. */
    public static Optional<Trait> obstacle(ErrorEstimator estimator, Dataset sample) {
        return Arrays.stream(BINDING)
                .filter(trait -> sample.has(trait) && !estimator.handles(trait))
                .findFirst();
    }

    public static String words(Trait trait) {
        return switch (trait) {
            case WEIGHTS -> "weights";
            case GAPS -> "missing cells";
            case TIMES -> "rows in order of time";
            case UNLABELLED_ROWS -> "unlabelled rows";
            case VECTOR_TARGET -> "several targets at once";
            case GROUPS -> "groups";
        };
    }

    private static String mend(Trait trait) {
        return switch (trait) {
            case WEIGHTS -> "leave out " + Setting.of("weight");
            case GAPS -> "assess the complete rows alone with " + Setting.of("missing", "drop");
            case TIMES -> "leave out " + Setting.of("time");
            case UNLABELLED_ROWS -> "leave out " + Setting.of("unlabelled");
            case VECTOR_TARGET -> "take one target at a time";
            case GROUPS -> "leave out " + Setting.of("group");
        };
    }
}
