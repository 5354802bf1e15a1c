package org.genresub.core.internal.warning;

import com.google.common.base.Suppliers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.genresub.core.Warning;

/** The warnings of genresub and its packages. What the outputs and the manual say of each stands in {@code catalogue.txt}. */
public enum WarningCode {
    REFIT_DIFFERS,
    REFIT_LEAKS,
    OTHER_ROWS,
    OWN_ROWS,
    OVERSAMPLED,
    REPEATED_ROWS,
    OTHER_SCALE,
    CONTRADICTORY_PROBABILITIES,
    WORSE_THAN_CONSTANT,
    MODEL_UNEXPLAINED,
    TARGET_GIVEN_AWAY,
    ORDERED_ROWS,
    WEIGHTS_IGNORED,
    NO_REFIT,
    SELECTION_NOT_REDONE,
    FEW_ROWS,
    ONE_PART_FAILED,
    PART_LACKS,
    WEAK_LAW,
    REFITS_FAILED,
    NOT_ESTIMATED,
    POOLED_FOLDS,
    FEW_DRAWS_DOMINATE,
    MANY_COLUMNS,
    UNLABELLED_FAR,
    UNLABELLED_UNUSED,
    UNUSED_SETTING,
    GROUPS_IGNORED,
    TIMES_IGNORED,
    FEW_FOLDS,
    LONE_CLASS,
    NEVER_LEFT_OUT,
    ROUNDED_POINTS,
    NOT_CLOSED,
    MANY_FEATURES,
    UNSEEN_LABELS,
    NOTHING_TO_SMOOTH,
    ZERO_WIDTH,
    NO_CURVATURE,
    NOT_CONVERGED,
    HEAVY_TAILS,
    UNSTABLE_FIT,
    DEFICIENT_RANK,
    CONSTANT_FEATURE,
    SMALL_WEIGHTS,
    CANDIDATE_FAILED,
    INDICES_ASSUMED,
    SCORES_AS_LOGITS,
    SCORES_NOT_USED,
    ROWS_DROPPED,
    DROPPED_ROWS,
    ZERO_WEIGHT,
    COLUMN_LEFT_OUT,
    IDENTIFIER,
    DUPLICATE_NAME,
    MANY_LABELS,
    NEW_LABELS,
    SIMILAR_LABELS,
    LABEL_SPELLING,
    LABEL_OR_MISSING,
    CLASSES_OR_NUMBERS,
    MANY_CLASSES,
    CONSTANT_TARGET,
    TEXT_LEFT_OUT,
    HEADER_ASSUMED,
    NO_HEADER,
    SUMMARY_ROW,
    SHORT_ROW,
    STRAY_QUOTE,
    ENCODING_ASSUMED,
    THOUSANDS_ASSUMED,
    DAY_OR_MONTH,
    SHEET_ASSUMED,
    HIDDEN_ROWS;

    private static final Supplier<List<Entry>> CATALOGUE = Suppliers.memoize(WarningCode::read);

    /**
     * One line of the catalogue, whose head explains it.
     *
     * @param caveat empty if the warning does not bear on the figures
     */
    public record Entry(String heading, String code, boolean plain, String cause, String remedy, String caveat) {}

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Warning of(String message) {
        return new Warning(code(), message);
    }

    public boolean is(Warning warning) {
        return warning.code().equals(code());
    }

    public boolean isIn(Collection<Warning> warnings) {
        return warnings.stream().anyMatch(this::is);
    }

    public static List<Entry> catalogue() {
        return CATALOGUE.get();
    }

    /** There is none for a plugin's warning. */
    public static Optional<Entry> entry(Warning warning) {
        return catalogue().stream()
                .filter(entry -> entry.code.equals(warning.code()))
                .findFirst();
    }

    private static List<Entry> read() {
        List<Entry> entries = new ArrayList<>();
        String heading = "";
        try {
            for (String line : Resources.readLines(
                    Resources.getResource(WarningCode.class, "catalogue.txt"), StandardCharsets.UTF_8)) {
                String[] cells = line.split(" \\| ", -1);
                if (line.startsWith("## ")) {
                    heading = line.substring(3);
                } else if (!heading.isEmpty() && !line.isEmpty()) {
                    entries.add(new Entry(
                            heading,
                            cells[0],
                            cells[1].equals("plain"),
                            cells[2],
                            cells[3],
                            cells.length > 4 ? cells[4] : ""));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(entries);
    }
}
