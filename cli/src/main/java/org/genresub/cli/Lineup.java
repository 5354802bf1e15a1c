package org.genresub.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Numbers;

/** The estimators that run when none is named. They stand in the order of preference for recommending one. */
final class Lineup {
    static final String CROSS_VALIDATION = "cv";
    static final String TRAINING_ERROR = "resubstitution";

    /** Above these sizes the estimators for comparison would take far longer than the ones that matter. */
    private static final int MOST_ROWS = 5000;

    private static final int MOST_COLUMNS = 30;

    /** Beyond this, the lasting bias of smoothing outweighs the scatter of cross-validation: see docs/choosing.md. */
    static final int MOST_ROWS_TO_SMOOTH = 200;

    private static final Entry CONDITIONAL = new Entry(
            "conditional",
            "moves x and redraws y there",
            "its law may have missed structure that the model found",
            "its law may flatter a model that follows the rows closely");
    private static final Entry TRAINING =
            new Entry(TRAINING_ERROR, "the training error", "", "the model has seen these rows");
    private static final Entry CV = new Entry(
            CROSS_VALIDATION,
            "10-fold cross-validation",
            "it refits on fewer rows, and a few badly predicted rows can dominate it",
            "its folds may have been lucky, or the smoothing may have missed structure that the model found");
    private static final Entry BOOTSTRAP = new Entry(
            "bootstrap",
            "the .632+ bootstrap",
            "it refits on about two thirds of the rows",
            "it leans on the training error");
    private static final String SLOPE = "holding y while x moves charges the model for its own slope";
    private static final String NARROW = "narrow kernels stay close to the training error";
    private static final Entry POSTERIOR = new Entry(
            "posterior",
            "redraws y at each x",
            "its simple law counts what it cannot fit as noise",
            "it never sees the model between the rows");
    private static final Entry BOLSTERED_XY =
            new Entry("bolstered(space=xy)", "moves x and y", "its kernels cut across a curved relation", NARROW);
    private static final Entry BOLSTERED = new Entry("bolstered", "moves x and holds y", SLOPE, NARROW);
    private static final Entry MOMENTS = new Entry("bolstered(kernel=moments)", "moves x and holds y", SLOPE, NARROW);
    private static final Entry SEMI =
            new Entry("bolstered(semi=true)", "moves only the rows classed rightly", SLOPE, NARROW);
    private static final Entry BOTH = new Entry("bolstered-posterior", "moves x and redraws y apart", SLOPE, NARROW);
    private static final List<Entry> ALL =
            List.of(CONDITIONAL, TRAINING, CV, BOOTSTRAP, POSTERIOR, BOLSTERED_XY, BOLSTERED, MOMENTS, SEMI, BOTH);

    private final List<Entry> main;
    private final List<Entry> others;
    private final boolean small;

    /**
     * A default estimator.
     *
     * @param spec its spec and label
     * @param gloss what it is, in a few words
     * @param whyHigh why it may lie above the recommended estimate
     * @param whyLow why it may lie below
     */
    record Entry(String spec, String gloss, String whyHigh, String whyLow) {}

    Lineup(Dataset sample) {
        small = sample.rows() <= MOST_ROWS && sample.dimension() <= MOST_COLUMNS;
        boolean numeric = sample.task() == Task.REGRESSION;
        Entry smoothing = numeric ? CONDITIONAL : MOMENTS;
        boolean refit = sample.hasGroups() || sample.rows() > MOST_ROWS_TO_SMOOTH;
        main = refit ? List.of(CV, TRAINING, smoothing) : List.of(smoothing, TRAINING, CV);
        others = numeric
                ? List.of(BOOTSTRAP, POSTERIOR, BOLSTERED_XY, BOLSTERED, BOTH)
                : List.of(BOOTSTRAP, POSTERIOR, SEMI, BOTH);
    }

    static Entry entry(String spec) {
        return ALL.stream().filter(entry -> entry.spec.equals(spec)).findFirst().orElseThrow();
    }

    /** Whether a default is good enough to be the recommended figure when those before it cannot run. */
    static boolean mayLead(String spec) {
        return Stream.of(CONDITIONAL, MOMENTS, CV, BOOTSTRAP).anyMatch(entry -> entry.spec.equals(spec));
    }

    List<String> specs() {
        return Stream.concat(main.stream(), small ? others.stream() : Stream.empty())
                .map(Entry::spec)
                .toList();
    }

    Optional<String> leftOut() {
        return small
                ? Optional.empty()
                : Optional.of("Above " + Numbers.count(MOST_ROWS) + " rows or " + MOST_COLUMNS
                        + " columns, the bootstrap and the other estimators run only if --estimator names them.");
    }
}
