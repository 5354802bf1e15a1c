package org.genresub.assessment.internal.agenda;

import java.util.ArrayList;
import java.util.List;
import org.genresub.assessment.Comparisons;
import org.genresub.core.Dataset;
import org.genresub.core.Task;

/** The estimators that run when none is named. */
public final class Lineup {
    /** Above these sizes the estimators for comparison would take far longer than the ones that matter. */
    public static final int MOST_ROWS = 5000;

    public static final int MOST_COLUMNS = 30;

    /** The paper's estimators are meant for small tables, so above this many rows the plain text leaves them out. */
    private static final int MOST_ROWS_FOR_THE_PAPER = 200;

    /** The integrator of the paper's estimators where only the plain text's three digits are wanted. */
    static final String QUICK_INTEGRATOR = "auto(points=16384)";

    private static final String SLOPE = "holding y while x moves charges the model for its own slope";
    private static final String NARROW = "narrow kernels stay close to the training error";

    /** What a default estimator is there for. */
    public enum Role {
        LEAD,
        TRAINING_ERROR,
        HELD_OUT,
        NO_REFIT,
        BOOTSTRAP,
        PAPER
    }

    /**
     * A default estimator.
     *
     * @param spec its spec and label
     * @param gloss what it is, in a few words
     * @param whyHigh why it may lie above the recommended estimate
     * @param whyLow why it may lie below
     */
    public record Entry(String spec, Role role, String gloss, String whyHigh, String whyLow) {}

    private static final Entry RECOMMENDED = new Entry("recommended", Role.LEAD, "", "", "");
    private static final Entry TRAINING = new Entry(
            "resubstitution",
            Role.TRAINING_ERROR,
            "the training error",
            "a few rows with large errors dominate it",
            "the model has seen these rows");
    private static final Entry CV = new Entry(
            "cv",
            Role.HELD_OUT,
            "10-fold cross-validation",
            "it refits on fewer rows, and a few badly predicted rows can dominate it",
            "its folds may have been lucky");
    private static final Entry CONDITIONAL = new Entry(
            "conditional",
            Role.NO_REFIT,
            "artificial new rows, with no refit",
            "its artificial rows may lack structure that the model found",
            "its artificial rows may flatter a model that follows the rows closely");
    private static final Entry BOOTSTRAP = new Entry(
            "bootstrap",
            Role.BOOTSTRAP,
            "the .632+ bootstrap",
            "it refits on about two thirds of the rows",
            "it leans on the training error");
    private static final Entry POSTERIOR = new Entry(
            "posterior",
            Role.PAPER,
            "redraws y at each x",
            "its simple law counts what it cannot fit as noise",
            "it never sees the model between the rows");
    private static final Entry BOLSTERED_XY = new Entry(
            "bolstered(space=xy)", Role.PAPER, "moves x and y", "its kernels cut across a curved relation", NARROW);
    private static final Entry BOLSTERED = new Entry("bolstered", Role.PAPER, "moves x and holds y", SLOPE, NARROW);
    private static final Entry MOMENTS =
            new Entry("bolstered(kernel=moments)", Role.PAPER, "moves x and holds y", SLOPE, NARROW);
    private static final Entry SEMI =
            new Entry("bolstered(semi=true)", Role.PAPER, "moves only the rows classed rightly", SLOPE, NARROW);
    private static final Entry BOTH =
            new Entry("bolstered-posterior", Role.PAPER, "moves x and redraws y apart", SLOPE, NARROW);

    private Lineup() {}

    /** In the order of the output. */
    static List<Entry> of(Dataset sample) {
        boolean numeric = sample.task() == Task.REGRESSION;
        List<Entry> entries = new ArrayList<>(List.of(RECOMMENDED, TRAINING, CV, CONDITIONAL));
        if (isSmall(sample)) {
            entries.addAll(
                    numeric
                            ? List.of(BOOTSTRAP, POSTERIOR, BOLSTERED_XY, BOLSTERED, BOTH)
                            : List.of(BOOTSTRAP, POSTERIOR, MOMENTS, SEMI, BOTH));
        } else if (!numeric) {
            entries.add(MOMENTS);
        }
        return entries;
    }

    public static boolean isSmall(Dataset sample) {
        return sample.rows() <= MOST_ROWS && sample.dimension() <= MOST_COLUMNS;
    }

    public static boolean runs(Role role, Dataset sample, Comparisons comparisons) {
        return comparisons == Comparisons.ALL
                || (isShown(role, sample) && (role != Role.PAPER || comparisons == Comparisons.USUAL));
    }

    /** Whether the plain text shows an estimator if it has run. */
    public static boolean isShown(Role role, Dataset sample) {
        return switch (role) {
            case LEAD, TRAINING_ERROR, HELD_OUT -> true;
            case NO_REFIT, BOOTSTRAP -> false;
            case PAPER -> sample.rows() <= MOST_ROWS_FOR_THE_PAPER && isSmall(sample);
        };
    }
}
