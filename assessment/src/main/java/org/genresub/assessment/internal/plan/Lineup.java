package org.genresub.assessment.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.genresub.assessment.internal.result.EstimatorProfile;
import org.genresub.assessment.internal.result.EstimatorProfile.Role;
import org.genresub.core.Task;

/** The default estimators and metrics, in the order of the output. Roles tell the {@link Planner} when each runs. */
public final class Lineup {
    private static final String SLOPE = "holding y while x moves charges the model for its own slope";
    private static final String NARROW = "narrow kernels stay close to the training error";
    private static final String MOMENTS = "bolstered(kernel=moments)";

    private static final List<EstimatorProfile> FOR_BOTH_TASKS = List.of(
            new EstimatorProfile("recommended", Role.RECOMMENDED, "", "", ""),
            new EstimatorProfile(
                    "resubstitution",
                    Role.TRAINING_ERROR,
                    "the training error",
                    "a few rows with large errors dominate it",
                    "the model has seen these rows"),
            new EstimatorProfile(
                    "cv",
                    Role.HELD_OUT,
                    "10-fold cross-validation",
                    "it refits on fewer rows, and a few badly predicted rows can dominate it",
                    "its folds may have been lucky"),
            new EstimatorProfile(
                    "conditional",
                    Role.NO_REFIT,
                    "artificial new rows, with no refit",
                    "its artificial rows may lack structure that the model found",
                    "its artificial rows may flatter a model that follows the rows closely"),
            new EstimatorProfile(
                    "bootstrap",
                    Role.BOOTSTRAP,
                    "the .632+ bootstrap",
                    "it refits on about two thirds of the rows",
                    "it leans on the training error"),
            new EstimatorProfile(
                    "posterior",
                    Role.PAPER,
                    "redraws y at each x",
                    "its simple law counts what it cannot fit as noise",
                    "it never sees the model between the rows"));

    private Lineup() {}

    /** The spec of the default model. */
    public static String model(Task task) {
        return task == Task.REGRESSION ? "polynomial(degree=1)" : "lda";
    }

    /** Each one's label is its spec. */
    static List<EstimatorProfile> estimators(Task task) {
        List<EstimatorProfile> all = new ArrayList<>(FOR_BOTH_TASKS);
        if (task == Task.REGRESSION) {
            all.add(bolstering("bolstered(space=xy)", "moves x and y", "its kernels cut across a curved relation"));
            all.add(bolstering("bolstered", "moves x and holds y", SLOPE));
        } else {
            all.add(bolstering(MOMENTS, "moves x and holds y", SLOPE));
            all.add(bolstering("bolstered(semi=true)", "moves only the rows classed rightly", SLOPE));
        }
        all.add(bolstering("bolstered-posterior", "moves x and redraws y apart", SLOPE));
        all.add(new EstimatorProfile(
                "stand-in",
                Role.STAND_IN,
                "cross-validation of learners that mimic the model",
                "a few badly predicted rows can dominate it, or the model knows more than its stand-ins",
                "the model may go wrong in ways that its stand-ins do not"));
        return all;
    }

    static List<String> metrics(Task task, boolean positiveNamed) {
        if (task == Task.REGRESSION) {
            return List.of("rmse", "mae", "r2");
        }
        return positiveNamed
                ? List.of("accuracy", "sensitivity", "specificity", "auc", "brier")
                : List.of("accuracy", "auc", "brier");
    }

    static boolean suitsLargeTables(EstimatorProfile profile) {
        return profile.label().equals(MOMENTS) || (profile.role() != Role.PAPER && profile.role() != Role.BOOTSTRAP);
    }

    private static EstimatorProfile bolstering(String spec, String gloss, String whyHigh) {
        return new EstimatorProfile(spec, Role.PAPER, gloss, whyHigh, NARROW);
    }
}
