package org.genresub.data.internal.column;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Origin;
import org.jspecify.annotations.Nullable;

/** Looks at a text column for signs that it is not a set of categories. */
final class TextReview {
    private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3(\\d\\d){1,2})([ T].*)?|(19|20)\\d\\d[-/](0\\d|1[012])|\\d\\d?:\\d\\d(:\\d\\d\\S*)?( ?[ap]m)?"
                    + "|([a-z]{3,9},? )?(\\d\\d?\\.?[- ]?" + MONTH + "([-, ]{0,2}\\d.*)?|" + MONTH + "[- ]\\d.*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern QUANTITY = Pattern.compile("[-+]?\\d[\\d.,]{0,30} ?([^\\d.,\\s]\\S{0,11})");

    /** Spaces, a closing stop, and the colour codes, tags and emphasis that copying leaves behind. */
    private static final Pattern DECORATION =
            Pattern.compile(" |[.,]$|\\e?\\[[\\d;]{0,20}m|</?[a-z]{1,6}/?>|&nbsp;|\\*\\*|`");

    private static final int FEWEST_IDENTIFIERS = 5;

    /** So many labels with fewer rows each than this are more likely names than categories. */
    private static final int FEWEST_RARE_LABELS = 10;

    private static final int ROWS_A_LABEL = 4;

    private final TextColumn column;
    private final List<ColumnSurvey.Example> levels;
    private final Origin origin;

    /** Whether the user said that the column is text. */
    private final boolean declared;

    TextReview(TextColumn column, boolean declared) {
        this.column = column;
        this.levels = column.levels();
        this.origin = column.origin;
        this.declared = declared;
    }

    /** Checks a feature that nobody named, and returns whether to keep it. */
    boolean admitsByDefault() {
        if (!declared) {
            refuseNumbersInDisguise();
            String reason = isDates()
                    ? "holds dates or times"
                    : isIdentifier()
                            ? "looks like an identifier"
                            : levels.size() == 1 ? "has the same text in every row" : "";
            if (!reason.isEmpty()) {
                origin.warn(
                        WarningCode.COLUMN_LEFT_OUT,
                        column.quoted() + " " + reason + " (" + example()
                                + ") and is not used as a feature. To use it as categories, add "
                                + column.inSetting("text")
                                + ".");
                return false;
            }
        }
        requireCategories();
        if (!declared && levels.size() >= FEWEST_RARE_LABELS && ROWS_A_LABEL * levels.size() > column.counted()) {
            origin.warn(
                    WarningCode.MANY_LABELS,
                    column.quoted() + " has " + levels.size() + " different values in " + column.counted()
                            + " rows, and each becomes a feature of its own, with too few rows to learn from. If they are names, leave the column out with "
                            + column.inSetting("exclude") + ".");
        }
        return true;
    }

    /** Checks a column that the user named as a feature or a target. */
    void requireUsable() {
        if (!declared) {
            refuseNumbersInDisguise();
            if (isDates()) {
                throw origin.error(column.quoted() + " holds dates or times (" + example()
                        + "). Turn them into numbers, such as days since the first, or add " + column.inSetting("text")
                        + " to use them as categories.");
            }
        }
        requireCategories();
        if (!declared && isIdentifier()) {
            origin.warn(
                    WarningCode.IDENTIFIER,
                    column.quoted() + " looks like an identifier: it has " + levels.size() + " different values in "
                            + column.counted() + " rows.");
        }
    }

    /** Tells of labels in the unlabelled rows that the model has never met. */
    static void warnOfNewLabels(TextColumn unlabelled, int[] rows, List<@Nullable String> sample) {
        Set<@Nullable String> known = new HashSet<>(sample);
        List<String> unknown = unlabelled.labelsOrGaps(rows).stream()
                .filter(Objects::nonNull)
                .filter(label -> !known.contains(label))
                .toList();
        if (!unknown.isEmpty()) {
            unlabelled.origin.warn(
                    WarningCode.NEW_LABELS,
                    unlabelled.quoted() + " has values that no labelled row has, in "
                            + Words.count(unknown.size(), "row") + ": "
                            + Words.join(
                                    unknown.stream()
                                            .distinct()
                                            .map(LabelText::quote)
                                            .toList(),
                                    "and") + ". Check their spelling, and that the model accepts them.");
        }
    }

    private void requireCategories() {
        if (column.isPastLimit()) {
            throw origin.error(column.quoted() + " has more than " + Numbers.count(Limits.LEVELS)
                    + " different values, which is the limit for text. Merge the rare ones, or leave the column out with "
                    + Setting.of("exclude") + ".");
        }
        Map<String, ColumnSurvey.Example> byFolded = new HashMap<>();
        for (ColumnSurvey.Example level : levels) {

            ColumnSurvey.Example twin = byFolded.putIfAbsent(
                    DECORATION.matcher(LabelText.fold(level.text())).replaceAll(""), level);
            if (twin != null) {
                origin.warn(
                        WarningCode.SIMILAR_LABELS,
                        level.line(),
                        column.quoted() + " has " + LabelText.quote(level.text()) + " here and "
                                + LabelText.quote(twin.text()) + " in " + origin.line(twin.line())
                                + ". They count as different values; if they are one, spell them alike.");
                return;
            }
        }
    }

    private void refuseNumbersInDisguise() {
        column.refuseMeasurements();
        Map<String, Integer> units = new HashMap<>();
        for (ColumnSurvey.Example level : levels) {
            Matcher quantity = QUANTITY.matcher(level.text());
            int uses = quantity.matches() ? units.merge(quantity.group(1), 1, Integer::sum) : 0;
            // A few whole numbers, as in 2WD and 4WD, are labels.
            boolean enough = uses > 5
                    || (uses > 2
                            && levels.stream().anyMatch(other -> other.text().matches("-?\\d+[.,]\\d.*")));
            if (enough && uses > 0.8 * levels.size() && !isDates()) {
                throw origin.error(
                        level.line(),
                        column.quoted() + " holds numbers with a unit, such as " + LabelText.quote(level.text())
                                + ". Remove the unit, or add " + column.inSetting("text")
                                + " if the values are labels.");
            }
        }
    }

    private boolean isDates() {
        return 2
                        * levels.stream()
                                .filter(level -> DATE.matcher(level.text()).matches())
                                .count()
                > levels.size();
    }

    private boolean isIdentifier() {
        int cells = column.counted();
        return cells >= FEWEST_IDENTIFIERS && levels.size() > (cells < 20 ? cells - 1 : 0.8 * cells);
    }

    private String example() {
        return LabelText.quote(levels.get(0).text());
    }
}
