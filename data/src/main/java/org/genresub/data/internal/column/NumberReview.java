package org.genresub.data.internal.column;

import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;

/** Looks at a column of numbers for signs that it is not a measurement. It may still be one, so it is kept. */
final class NumberReview {
    private static final int FEWEST_ROWS = 5;

    /** A target with no more whole values than this, each in ten rows on average, may well be classes. */
    private static final int MOST_CODES = 5;

    private NumberReview() {}

    static void warnOfTarget(NumberColumn column, double[] values, boolean taskGiven) {
        SortedSet<Double> distinct = new TreeSet<>();
        for (int i = 0; i < values.length && distinct.size() <= MOST_CODES; i++) {
            distinct.add(values[i] + 0.0);
        }
        int count = distinct.size();
        boolean few = count == 2 ? values.length >= FEWEST_ROWS : count <= MOST_CODES && values.length >= 10 * count;
        if (count == 1 && values.length > 1) {
            column.origin.warn(
                    WarningCode.CONSTANT_TARGET,
                    "The target " + column.quoted() + " is " + Numbers.exact(values[0])
                            + " in every row, so there is nothing to predict. Check that it is the right column.");
        } else if (few && !taskGiven && distinct.stream().allMatch(value -> value == Math.rint(value))) {
            column.origin.warn(
                    WarningCode.CLASSES_OR_NUMBERS,
                    "The target " + column.quoted() + " holds only "
                            + Words.join(distinct.stream().map(Numbers::exact).toList(), "and")
                            + ", and is predicted as a number. If these are classes, add "
                            + Setting.of("task", "classification") + ".");
        }
    }

    static void warnIfSuspect(NumberColumn column, boolean onlyFeature) {
        double[] values = column.values();
        boolean counts = values[0] == 0 || values[0] == 1;
        boolean days = true;
        for (int i = 0; i < values.length; i++) {
            if (values[i] != Math.rint(values[i]) && !Double.isNaN(values[i])) {
                return;
            }
            counts &= values[i] == values[0] + i;
            days &= isDay(values[i]);
        }
        if (values.length < FEWEST_ROWS) {
            return;
        }
        // A lone feature that runs 1, 2, 3 is a design, not a row number.
        String kind = days
                ? "a date written as a number"
                : (counts && !onlyFeature) || isKeyName(column.name) ? "an identifier" : "";
        if (!kind.isEmpty()) {
            column.origin.warn(
                    WarningCode.IDENTIFIER,
                    column.quoted() + " looks like " + kind + ", but is used as a feature. Leave it out with "
                            + column.inSetting("exclude") + ", or name it in " + Setting.of("features") + ".");
        }
    }

    /** As in 20240131. */
    private static boolean isDay(double value) {
        double month = Math.floor(value / 100) % 100;
        return value > 19e6 && value < 21e6 && month >= 1 && month <= 12 && value % 100 >= 1 && value % 100 <= 31;
    }

    private static boolean isKeyName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (String ending : List.of("_id", " id", ".id", "-id")) {
            if (lower.endsWith(ending)) {
                return true;
            }
        }
        boolean camel = name.length() > 2
                && (name.endsWith("Id") || name.endsWith("ID"))
                && Character.isLowerCase(name.charAt(name.length() - 3));
        return camel || List.of("id", "index", "rownames").contains(lower);
    }
}
